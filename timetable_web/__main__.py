from timetable_web.command import main

main()

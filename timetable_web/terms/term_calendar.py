from timetable_web.terms.dates import TermCalendar as TermCalendar

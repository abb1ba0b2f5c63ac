#!/usr/bin/env python3
import sys

from timetable_web.command import manage

if __name__ == "__main__":
    manage(sys.argv)

"""A published term whose names and codes hold markup, formulas and line breaks, and a crawler."""

from collections import deque
from urllib.parse import urldefrag, urljoin, urlsplit

from django.urls import Resolver404, resolve

from solver import model
from solver.model import Placement, Scope, Timetable
from solver.rules import NoGaps
from tests.web.faculty import small_faculty
from timetable_web.accounts.models import User
from timetable_web.planning.drafts.creation import create_draft
from timetable_web.publishing.releases import publish
from timetable_web.terms.problems import create_term
from timetable_web.terms.writes.transaction import term_transaction

CODE = "=\"'></title></textarea></option><x-markup onx=1>"
NAME = f"{CODE};=1+1\r\nX-Injected: 1\x0b\u2028\uffff"


def hostile_term():
    code_and_name, department = (CODE, NAME), {"department": CODE}
    lecture_fields = {"course": CODE, "professors": (CODE,), "groups": (CODE,), "tags": (CODE,)}
    problem = small_faculty(
        name=NAME,
        departments=(model.Department(*code_and_name),),
        programmes=(model.Programme(*code_and_name),),
        buildings=(model.Building(*code_and_name),),
        rooms=(model.Room(*code_and_name, capacity=30, features=(CODE,), building=CODE),),
        professors=(model.Professor(*code_and_name, **department),),
        groups=(model.Group(*code_and_name, size=20, **department),),
        students=(model.Student(*code_and_name, groups=(CODE,)),),
        courses=(model.Course(*code_and_name, **department),),
        lectures=tuple(model.Lecture(f"{CODE}{index}", **lecture_fields) for index in range(3)),
        rules=(NoGaps(weight=2, scope=Scope(groups=(CODE,))),),
    )
    user = User.objects.create_user("awkward", name=NAME)
    term = create_term(problem, user=user, sources={f"{CODE}.json": b"{}"})
    with term_transaction(term):
        term.professor_set.update(email="someone@example.org")
    for period in (2, 3):  # With a gap, and with a lecture left out.
        placements = {f"{CODE}{index}": Placement(0, index * period, (CODE,)) for index in range(2)}
        draft = create_draft(term, Timetable(placements), name=NAME)
        publish(draft, confirm=True, note=NAME, user=user, effective_from=term.first_date)
    return term


def crawl(starts, visit):
    """Follows links to one page of each route. `visit` opens an address and returns its links."""
    queue, routes = deque(starts), set()
    while queue:
        address = queue.popleft()
        try:
            route = resolve(urlsplit(address).path).route
        except Resolver404:
            continue
        if route not in routes:
            routes.add(route)
            links = (urldefrag(urljoin(address, link)).url for link in visit(address))
            queue += (link for link in links if link.startswith("/") and link[1:2] != "/")
    return routes

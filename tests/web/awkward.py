"""A published term in which every name and code tries to be more than text, and a way round it."""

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


def awkward_term():
    named, own = (CODE, NAME), {"department": CODE}
    people = {"course": CODE, "professors": (CODE,), "groups": (CODE,), "tags": (CODE,)}
    problem = small_faculty(
        name=NAME,
        departments=(model.Department(*named),),
        programmes=(model.Programme(*named),),
        buildings=(model.Building(*named),),
        rooms=(model.Room(*named, capacity=30, features=(CODE,), building=CODE),),
        professors=(model.Professor(*named, **own),),
        groups=(model.Group(*named, size=20, **own),),
        students=(model.Student(*named, groups=(CODE,)),),
        courses=(model.Course(*named, **own),),
        lectures=tuple(model.Lecture(f"{CODE}{n}", **people) for n in range(3)),
        rules=(NoGaps(weight=2, scope=Scope(groups=(CODE,))),),
    )
    user = User.objects.create_user("awkward", name=NAME)
    term = create_term(problem, user=user, sources={f"{CODE}.json": b"{}"})
    with term_transaction(term):
        term.professor_set.update(email="someone@example.org")
    for period in (2, 3):  # With a gap, and with a lecture left out.
        places = {f"{CODE}{n}": Placement(0, n * period, (CODE,)) for n in range(2)}
        draft = create_draft(term, Timetable(places), name=NAME)
        publish(draft, confirm=True, note=NAME, user=user, effective_from=term.first_date)
    return term


def walk(starts, visit):
    """Follow links to one page of each route. `visit` opens an address and returns its links."""
    waiting, routes = deque(starts), set()
    while waiting:
        address = waiting.popleft()
        try:
            route = resolve(urlsplit(address).path).route
        except Resolver404:
            continue
        if route not in routes:
            routes.add(route)
            links = (urldefrag(urljoin(address, link)).url for link in visit(address))
            waiting += (link for link in links if link.startswith("/") and link[1:2] != "/")
    return routes

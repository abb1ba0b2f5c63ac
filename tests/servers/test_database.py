"""A real database that is cut off, fought over, or left in the middle of a change."""

import json
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from tests.browser.live import ROOT
from tests.servers.office import Office
from tests.servers.services import only_on_servers, wait_for
from tests.web.faculty import small_faculty


def all_at_once(action, people):
    gate = Barrier(len(people))

    def act(person):
        gate.wait()
        return action(person)

    with ThreadPoolExecutor(len(people)) as pool:
        return list(pool.map(act, people))


@only_on_servers
def test_a_run_finishes_although_its_connection_drops(site, office, term):
    run = office.under_way(term)
    complaints = site.output.count("could not write its heartbeat")

    with site.database.cut_off():
        wait_for(lambda: site.output.count("could not write its heartbeat") > complaints + 2)

    [spent] = office.islands(run, "seconds_spent")
    wait_for(lambda: office.islands(run, "seconds_spent")[0] > spent)
    result = office.stop(run)
    assert (result["status"], result["unplaced"], office.drafts(term)) == ("finished", 0, 1)


def test_a_result_is_kept_and_marked_when_data_is_edited_and_deleted_in_mid_solve(office, term):
    run, lectures = office.under_way(term), office.get(f"terms/{term}/lectures/")["count"]
    room, course = (
        office.get(f"terms/{term}/{kind}/")["results"][0] for kind in ("rooms", "courses")
    )
    assert not office.run(run)["out_of_date"]

    office.ask("PATCH", f"terms/{term}/rooms/{room['id']}/", {"capacity": 1})
    office.ask("DELETE", f"terms/{term}/courses/{course['id']}/")

    result = office.stop(run)
    assert (result["status"], result["unplaced"], result["out_of_date"]) == ("finished", 0, True)
    assert office.get(f"runs/{run}/placements/")["count"] == lectures
    assert office.get(f"drafts/{result['draft']}/review/")["out_of_date"]


def test_deleting_a_term_in_mid_solve_frees_its_worker(office, term):
    office.under_way(term)

    office.ask("DELETE", f"terms/{term}/")

    assert office.outcome(office.submit(office.add_term(small_faculty())))["status"] == "finished"


def test_of_two_who_publish_the_same_preview_at_once_one_succeeds(office):
    term = office.add_term(small_faculty())
    draft, releases = office.outcome(office.submit(term))["draft"], f"terms/{term}/releases/"
    seen = office.get(f"{releases}preview/?draft={draft}")["fingerprint"]

    def publish(**more):
        return all_at_once(lambda _: office.send("POST", releases, {"draft": draft} | more), "ab")

    (won, _), (lost, reason) = sorted(publish(seen=seen), key=lambda answer: answer[0])
    assert (won, lost) == (201, 400) and "Nothing was published" in reason
    assert sorted(release["number"] for _, release in publish()) == [2, 3]


def test_a_process_killed_at_any_write_of_an_import_or_a_release_leaves_nothing(site):
    script = ROOT / "tests/servers/dying.py"

    deaths = json.loads(site.shell(f"import runpy; runpy.run_path({str(script)!r})"))

    assert deaths.keys() == {"import a problem", "import a sheet", "publish"}
    assert min(deaths.values()) >= 3


def test_twenty_people_edit_during_a_solve_and_nobody_is_locked_out(site, office, term):
    tokens = site.shell(
        "for n in range(20):\n"
        "    user = User.objects.create_user(f'clerk{n}', role='administrator')\n"
        "    print(Token.objects.create(user=user).key)"
    )
    clerks, rooms = [Office(site, token) for token in tokens.split()], f"terms/{term}/rooms/"
    run = office.under_way(term)

    def edit(clerk):
        room = clerk.post(rooms, code=f"room-{clerks.index(clerk)}", capacity=1)
        clerk.ask("PATCH", f"{rooms}{room['id']}/", {"capacity": 777})

    all_at_once(edit, clerks)

    assert office.get(f"{rooms}?capacity__gte=777")["count"] == 20
    assert office.stop(run)["status"] == "finished"
    assert "database is locked" not in site.output

"""A real database under lost connections, concurrent writes and killed processes."""

import json
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from tests.browser.live_site import ROOT
from tests.servers.api_client import ApiClient
from tests.servers.services import requires_postgres, wait_for
from tests.web.faculty import small_faculty


def run_concurrently(action, arguments):
    barrier = Barrier(len(arguments))

    def act(argument):
        barrier.wait()
        return action(argument)

    with ThreadPoolExecutor(len(arguments)) as pool:
        return list(pool.map(act, arguments))


@requires_postgres
def test_a_run_finishes_although_its_connection_drops(site, api, term):
    run = api.start_feasible_run(term)
    earlier_warnings = site.output.count("could not write its heartbeat")

    with site.database.cut_off():
        wait_for(lambda: site.output.count("could not write its heartbeat") > earlier_warnings + 2)

    [spent] = api.island_values(run, "seconds_spent")
    wait_for(lambda: api.island_values(run, "seconds_spent")[0] > spent)
    result = api.stop(run)
    assert (result["status"], result["unplaced"], api.count_drafts(term)) == ("finished", 0, 1)


def test_a_result_is_kept_and_marked_when_data_is_edited_and_deleted_in_mid_solve(api, term):
    run, lectures = api.start_feasible_run(term), api.get(f"terms/{term}/lectures/")["count"]
    room, course = (api.get(f"terms/{term}/{kind}/")["results"][0] for kind in ("rooms", "courses"))
    assert not api.get_run(run)["out_of_date"]

    api.request("PATCH", f"terms/{term}/rooms/{room['id']}/", {"capacity": 1})
    api.request("DELETE", f"terms/{term}/courses/{course['id']}/")

    result = api.stop(run)
    assert (result["status"], result["unplaced"], result["out_of_date"]) == ("finished", 0, True)
    assert api.get(f"runs/{run}/placements/")["count"] == lectures
    assert api.get(f"drafts/{result['draft']}/review/")["out_of_date"]


def test_deleting_a_term_in_mid_solve_frees_its_worker(api, term):
    api.start_feasible_run(term)

    api.request("DELETE", f"terms/{term}/")

    assert api.wait_for_result(api.submit(api.add_term(small_faculty())))["status"] == "finished"


def test_only_one_of_two_concurrent_publications_of_a_preview_succeeds(api):
    term = api.add_term(small_faculty())
    draft, releases = api.wait_for_result(api.submit(term))["draft"], f"terms/{term}/releases/"
    fingerprint = api.get(f"{releases}preview/?draft={draft}")["fingerprint"]

    def publish(**fields):
        return run_concurrently(
            lambda _: api.send("POST", releases, {"draft": draft} | fields), "ab"
        )

    (won, _), (lost, reason) = sorted(publish(seen=fingerprint), key=lambda response: response[0])
    assert (won, lost) == (201, 400) and "Nothing was published" in reason
    assert sorted(release["number"] for _, release in publish()) == [2, 3]


def test_a_process_killed_at_any_write_of_an_import_or_a_release_leaves_nothing(site):
    script = ROOT / "tests/servers/kill_at_each_write.py"

    kills = json.loads(site.shell(f"import runpy; runpy.run_path({str(script)!r})"))

    assert kills.keys() == {"import a problem", "import a sheet", "publish"}
    assert min(kills.values()) >= 3


def test_twenty_people_edit_during_a_solve_and_nobody_is_locked_out(site, api, term):
    tokens = site.shell(
        "for number in range(20):\n"
        "    user = User.objects.create_user(f'user{number}', role='administrator')\n"
        "    print(Token.objects.create(user=user).key)"
    )
    clients, rooms = [ApiClient(site, token) for token in tokens.split()], f"terms/{term}/rooms/"
    run = api.start_feasible_run(term)

    def edit(client):
        room = client.post(rooms, code=f"room-{clients.index(client)}", capacity=1)
        client.request("PATCH", f"{rooms}{room['id']}/", {"capacity": 777})

    run_concurrently(edit, clients)

    assert api.get(f"{rooms}?capacity__gte=777")["count"] == 20
    assert api.stop(run)["status"] == "finished"
    assert "database is locked" not in site.output

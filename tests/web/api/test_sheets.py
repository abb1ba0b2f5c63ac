"""The API for importing and exporting spreadsheets."""

from django.core.files.uploadedfile import SimpleUploadedFile


def upload(api, term, content, name="rooms.csv", **fields):
    fields["file"] = SimpleUploadedFile(name, content)
    return api.post(f"/api/v1/terms/{term.pk}/sheets/", fields, format="multipart")


def test_rooms_are_stored_once(api, term):
    sheet = "\N{BYTE ORDER MARK}name;capacity\nSalle É;30\n".encode()

    assert upload(api, term, sheet, kind="rooms", dry_run=True).json()["stored"] is False
    assert upload(api, term, sheet, kind="rooms").json()["counts"]["rooms"]["new"] == 1
    assert upload(api, term, sheet, kind="rooms").json()["counts"]["rooms"]["unchanged"] == 1

    rooms = api.get(f"/api/v1/terms/{term.pk}/rooms/").json()["results"]
    assert [(room["name"], room["capacity"]) for room in rooms[2:]] == [("Salle É", 30)]


def test_every_error_is_listed_and_nothing_is_stored(api, term):
    response = upload(api, term, b"name,capacity\nGood,1\nBad,many\nWorse,-1\n", kind="rooms")

    assert response.status_code == 400
    assert [(error["row"], error["column"]) for error in response.json()["errors"]] == [
        (3, "capacity"),
        (4, "capacity"),
    ]
    assert term.room_set.count() == 2


def test_an_exported_term_imports_without_a_change(api, term):
    workbook = api.get(f"/api/v1/terms/{term.pk}/sheets/").content

    counts = upload(api, term, workbook, "term.xlsx").json()["counts"]

    assert counts["lectures"] == {"new": 0, "changed": 0, "unchanged": 3}


def test_an_editor_neither_imports_rooms_nor_exports_another_department(api_for, editor, term):
    api = api_for(editor)

    sheet = api.get(f"/api/v1/terms/{term.pk}/sheets/", {"kind": "courses", "format": "csv"}).text

    assert ("Programming" in sheet, "Algebra" in sheet) == (True, False)
    assert upload(api, term, b"name,capacity\nAttic,1\n", kind="rooms").status_code == 403

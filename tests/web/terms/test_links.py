"""Linking terms on the set-up page."""

from tests.web.publishing.helpers import dated_term
from timetable_web.terms.links import change_links, linked_ids


def test_the_page_keeps_a_link_that_was_made_while_it_was_open(admin_client, administrator):
    arts, law, science = (dated_term(name=name) for name in ("Arts", "Law", "Science"))
    address = f"/terms/{arts.pk}/setup/links/"
    change_links(science, add=[arts.pk], user=administrator)

    admin_client.post(address, {"linked": [law.pk]})
    assert linked_ids(arts.pk) == [law.pk, science.pk]

    admin_client.post(address, {"linked": [law.pk], "seen": [law.pk, science.pk]})
    assert linked_ids(arts.pk) == [law.pk]
    assert f'value="{law.pk}" checked' in admin_client.get(address).text

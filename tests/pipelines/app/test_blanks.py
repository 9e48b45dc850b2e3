from pipelines.app.results.blanks import blank_fields


def test_each_blank_leads_to_the_entry_that_lacks_it():
    settings = {
        "stations": [{"name": "Tower"}, {"name": None}, {"name": ""}],
        "equipment": {"instruments": [{"serial": "1"}, {"serial": None}]},
        "protocol": {"assignments": [{"number": "7", "date": None}], "engineers": [], "approval": None},
    }
    expected = [
        ("stations.name", "stations[2].name"),
        ("stations.name", "stations[3].name"),
        ("equipment.instruments.serial", "equipment.instruments[2].serial"),
        ("protocol.assignments", "protocol.assignments[1].date"),
        ("protocol.engineers", "protocol.engineers"),
        ("protocol.approval.name", "protocol.approval.name"),
    ]
    assert list(blank_fields([(key, key) for key, _ in expected], settings)) == expected

# Runs after the Python code that this release's manual printed.
import pathlib

expected = json.loads(pathlib.Path("expected.json").read_text())
pd.testing.assert_frame_equal(result["periods"], pd.DataFrame(expected["periods"]))
assert pathlib.Path("belts.png").stat().st_size > 1000

wards = pd.concat([belts.assign(ward="A's ward"), belts.assign(ward="B"), belts.head(3).assign(ward="C")])
units = mzoib_its(wards, time="month", outcome="proportion", by="ward", sum=False, intervention="1983-02")
assert list(units) == ["A's ward", "B", "C"] and len(units["B"]["periods"]) == 192 and units["C"]["status"] != "ok"

try:
    mzoib_its(belts, time="month", outcome="kms", intervention="1983-02")
    raise AssertionError("kilometres were taken for a proportion")
except ValueError as refusal:
    assert "row 2, column 'kms'" in str(refusal)

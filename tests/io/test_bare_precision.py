import pytest

from geoteach import read_network

POINTS = ("points.csv", b"id,z,role\nA,10,fixed\n")
LINES = (
    "lines.csv",
    b"type,from,to,value\nheight-difference,A,B,1.0\nheight-difference,B,A,-1.1\n",
)


@pytest.mark.parametrize(("sigma", "warned"), [(2, True), (0.002, False), ("2 m", False)])
def test_a_precision_that_was_surely_meant_in_millimetres_is_warned_of(sigma, warned):
    network = read_network(POINTS, LINES, precision={"height-difference": sigma})
    assert any("read in metres" in warning for warning in network.warnings) == warned

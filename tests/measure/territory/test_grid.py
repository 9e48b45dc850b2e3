import pytest
import shapely

from measure.shapes import land_km2, union
from measure.territory.grid import SquareGrid
from tests.support.land import PLACES

everywhere = pytest.mark.parametrize(("lat", "lon"), PLACES)


def test_squares_lie_at_multiples_of_500_m_in_utm():
    grid = SquareGrid(0.001, 27.001)
    assert grid.name(grid.cell_of(0.001, 27.001)) == "E500000-N0"
    assert grid.name(grid.cell_of(0.005, 26.999)) == "E499500-N500"


@everywhere
def test_a_square_holds_its_position_and_a_quarter_of_a_km2(lat, lon):
    grid = SquareGrid(lat, lon)
    for square in (grid.polygon(grid.cell_of(lat, lon)), grid.centred_polygon(lat, lon)):
        assert shapely.intersects_xy(square, lon, lat)
        assert land_km2(square) == pytest.approx(0.25, rel=2e-3)


@everywhere
def test_a_territory_drawn_along_the_grid_has_just_its_squares(lat, lon):
    grid = SquareGrid(lat, lon)
    column, row = grid.cell_of(lat, lon)
    cells = [(column + east, row + north) for north in range(-2, 2) for east in range(-3, 3)]
    assert grid.cells_of(union(grid.polygons(cells))) == cells


def test_a_point_and_a_tiny_outline_have_one_square():
    grid, point = SquareGrid(47, 29), shapely.Point(29, 47)
    assert grid.cells_of(point) == grid.cells_of(point.buffer(1e-6)) == [grid.cell_of(47, 29)]


def test_the_centre_of_a_square_lies_in_it():
    grid = SquareGrid(47, 29)
    assert grid.cell_of(*grid.centre((1300, 10400))) == (1300, 10400)

"""Hands the anchors' forces, prying included, to the concrete modes of EN 1992-4."""

import numpy as np

from services.steel_connections.anchorage.layout import Array, Layout, stacked
from services.steel_connections.anchorage.lever_arm import Gap
from services.steel_connections.anchorage.model import Anchorage, Pulls, Shears
from services.steel_connections.anchorage.modes import verify_concrete
from services.steel_connections.column_base.interaction import LoadSharing
from services.steel_connections.column_base.model import Base
from services.steel_connections.column_base.tension import Tension
from shared.arrays import Bools, Floats, anywhere
from shared.check import Sheet
from shared.steel.classification import Forces


def verify_anchor_concrete(
    base: Base,
    signed: Forces,
    sharing: LoadSharing,
    tension: Tension,
    slips: Bools,
    key_breakout: Floats,
    sheet: Sheet,
) -> None:
    anchors = base.anchors
    pulled, sheared = np.greater(sharing.largest_pull, 0), slips | np.not_equal(signed.T, 0)
    if anchors.h_ef is None or anchors.head is None:
        message = (
            "The anchors carry tension or shear, and the concrete around them is not checked. "
            "That needs their embedment and head: anchors.h_ef_mm and anchors.head_diameter_mm."
        )
        title = "Concrete around the anchors"
        sheet.incomplete(pulled | sheared, "anchor-concrete", title, "EN 1992-4 7.2", message)
        return
    any_pulled, any_sheared = pulled.any(), sheared.any()
    if not any_pulled and not any_sheared:
        return

    layout = Layout.grid(*anchors.grid(), base.foundation.edges)
    height = base.grout_thickness + base.plate.t / 2
    anchorage = Anchorage(layout, base.foundation.member, anchors.bolt.d, anchors.h_ef, height, anchors.head)
    pulls = shears = None
    if any_pulled:
        each = _on_the_lifted_side(base, signed, sharing.pulls)
        lever = _lever(signed, sharing, each.sum(0) / tension.stub.prying_factor)
        pulls = Pulls(each, lever, _lifted_by_the_larger_moment(base, signed, sharing))
    if any_sheared:
        # Once the plate slips, friction is not counted on.
        shears = Shears(layout, slips * signed.V_y, slips * signed.V_z, signed.T)
    # The column keeps the plate from turning.
    gap = Gap(base.grout_thickness, base.grout_f_ck, stand_off=0.0, alpha_M=2.0)
    verify_concrete(anchorage, pulls, shears, gap, sheet, key_breakout)


def _on_the_lifted_side(base: Base, signed: Forces, on_each: list[Floats]) -> Array:
    """The sharing is for positive moments; a negative one mirrors it."""
    pulls = stacked(on_each)
    grid = pulls.reshape(base.anchors.rows, base.anchors.per_row, *pulls.shape[1:])
    grid = np.where(signed.M_y < 0, grid[::-1], grid)
    return np.where(signed.M_z < 0, grid[:, ::-1], grid).reshape(pulls.shape)


def _lifted_by_the_larger_moment(base: Base, signed: Forces, sharing: LoadSharing) -> Array | None:
    """Adding two states leaves a pull on anchors that the larger moment presses down. They widen no cone."""
    if base.anchors.pinned or not anywhere(signed.M_y * signed.M_z):
        return None
    M_y, M_z, per_row = np.abs(signed.M_y), np.abs(signed.M_z), base.anchors.per_row
    rows = sharing.about_y.pulls(sharing.N_y, M_y)
    lifted, other = sharing.about_z.pulls(sharing.N_z, M_z)
    about_y = M_y / sharing.about_y.z_C >= M_z / sharing.about_z.z_C
    sides = [lifted, *[other] * (per_row - 1)]
    on_each: list[Floats] = [np.where(about_y, row, side) for row in rows for side in sides]
    return _on_the_lifted_side(base, signed, on_each) > 0


def _lever(signed: Forces, sharing: LoadSharing, pull: Floats) -> Floats:
    """With two moments it is the diagonal, which is the longest that it can be."""
    along_z = np.not_equal(signed.M_y, 0) * (sharing.about_y.z_T + sharing.about_y.z_C)
    along_y = np.not_equal(signed.M_z, 0) * (sharing.about_z.z_T + sharing.about_z.z_C)
    relieving = (pull > 0) & (pull - signed.N >= 0.8 * pull)
    return np.where(relieving, np.sqrt(along_y**2 + along_z**2), np.inf)

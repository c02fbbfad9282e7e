"""All the concrete's modes, and tension with shear. EN 1992-4 tables 7.1 to 7.3."""

import numpy as np

from services.steel_connections.anchorage.cone import verify_cone, verify_pry_out
from services.steel_connections.anchorage.edge import EDGE, verify_edges
from services.steel_connections.anchorage.head import verify_heads
from services.steel_connections.anchorage.lever_arm import Gap, edge_factor
from services.steel_connections.anchorage.model import STRONGEST_CONCRETE, Anchorage, Pulls, Shears
from services.steel_connections.anchorage.reinforcement import verify_tension_bars
from shared.arrays import Floats, anywhere, greatest
from shared.check import Sheet, formula

TOGETHER = "EN 1992-4 7.2.3"


@formula("Tension and shear together in the concrete", TOGETHER)
def interaction(beta_N: Floats, beta_V: Floats, k: float) -> Floats:
    return beta_N**k + beta_V**k


def verify_concrete(
    anchorage: Anchorage,
    pulls: Pulls | None,
    shears: Shears | None,
    gap: Gap,
    sheet: Sheet,
    beta_V: Floats = 0.0,
) -> None:
    """None skips the modes of that force. `beta_V` is what other parts already use of the same concrete."""
    member = anchorage.member
    # Bars for one of the two forces leave the concrete cracked open for the other.
    k = 2 / 3 if (member.tension_bars is None) != (member.shear_bars is None) else 1.5
    beta_N: Floats = 0.0
    if pulls:
        sheet.part("Concrete around the anchors, in tension")
        if member.tension_bars:
            beta_N = verify_tension_bars(anchorage, member.tension_bars, pulls, sheet)
        else:
            beta_N = verify_cone(anchorage, pulls, sheet)
        beta_N = greatest(beta_N, verify_heads(anchorage, pulls, sheet))
    if shears:
        sheet.part("Concrete around the anchors, in shear")
        pried, at_edge = verify_pry_out(anchorage, shears, sheet), verify_edges(anchorage, shears, sheet)
        _require_margin(beta_N, at_edge, edge_factor(anchorage, gap, shears.engaged, sheet), k, sheet)
        beta_V = greatest(beta_V, pried, at_edge)

    if (both := np.greater(beta_N, 0) & np.greater(beta_V, 0)).any():
        sheet.part("Concrete around the anchors, in tension and shear")
        used = sheet.apply("concrete_N_V_utilisation", interaction, beta_N, beta_V, k, where=both)
        sheet.verify(
            "anchor-concrete-interaction", "Concrete in tension and shear", TOGETHER, used, where=both
        )

    engaged = (pulls.engaged if pulls else False) | (shears.engaged if shears else np.False_)
    message = "EN 1992-4 counts no more than 60 MPa of the concrete's strength."
    sheet.warn(engaged & (member.concrete.f_ck > STRONGEST_CONCRETE), "concrete-strength-capped", message)
    message = "The concrete's strength_factor scales f_cd alone, and not the anchors' modes. Lower f_ck_MPa."
    sheet.warn(engaged & (member.concrete.strength_factor < 1), "strength-factor-not-for-anchors", message)
    sheet.not_checked("Splitting at the anchors, which needs the maker's data or reinforcement against it")


def _require_margin(beta_N: Floats, beta_edge: Floats, psi_b: Floats, k: float, sheet: Sheet) -> None:
    """The standard's figures stand, but they do not pass on a margin that a lever arm would use up."""
    if not anywhere(psi_b < 1):
        return
    short = (psi_b < 1) & (beta_edge > 0) & (interaction(beta_N, beta_edge / psi_b, k) > 1)
    message = (
        "EN 1992-4 does not cover an edge under shear on a lever arm, and with its resistance times psi_b_V "
        "the concrete does not hold. Lower the plate, move the edge, or use a shear key or reinforcement."
    )
    sheet.incomplete(short, "anchor-edge-lever-arm", "Concrete edge, with a lever arm", EDGE, message)

"""The actions on a base, in N and mm."""

from dataclasses import replace

import numpy as np

from services.steel_connections.column_base.model import Base, ShearKey
from shared.arrays import Floats
from shared.schemas import COMPONENTS, ActionList
from shared.steel.classification import Forces
from shared.units import KN, KNM


def read_forces(actions: ActionList) -> Forces:
    """With their signs, which the concrete's edges need."""
    return Forces(*(actions.column(name) * (KN if name.endswith("_kN") else KNM) for name in COMPONENTS))


def magnitudes(forces: Forces) -> Forces:
    """The steelwork is symmetric about both axes, so only N keeps its sign."""
    return Forces(forces.N, *map(np.abs, (forces.V_y, forces.V_z, forces.M_y, forces.M_z, forces.T)))


def key_arm(base: Base, key: ShearKey) -> Floats:
    return base.grout_thickness + key.depth / 2


def under_the_plate(base: Base, forces: Forces) -> Forces:
    """A key meets the shear below the plate, and that couple overturns it. It never counts as relief."""
    if not base.key:
        return forces
    arm = key_arm(base, base.key)

    def worse(M: Floats, V: Floats) -> Floats:
        return np.where(np.abs(M + V * arm) > np.abs(M), M + V * arm, M)

    return replace(forces, M_y=worse(forces.M_y, forces.V_z), M_z=worse(forces.M_z, forces.V_y))

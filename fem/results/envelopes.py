"""Envelopes under a moving load. By reciprocity each station takes one solve, however many positions there are."""

import numpy as np

from fem.model.girder_model import Model
from girdermodel.comparison.comparison import EnvelopeRequest
from girdermodel.comparison.fields import COLUMN
from girdermodel.comparison.measures import UNITS, Kind
from girdermodel.demands.records import EnvelopeCurve


def envelope_of(model: Model, envelope: EnvelopeRequest) -> EnvelopeCurve:
    """Return the lowest and the highest reading at each station, over all positions of the moving load."""
    moving = model.load_rows(envelope.moving)
    fixed = model.forces(envelope.fixed)
    readings = []
    for station in envelope.stations:
        stress = station.kind is Kind.STRESS
        rows = model.sampler.at_spots(station.spots, stress)[COLUMN[station.component] :: 6 if stress else 3]
        readings.append(station.sign * rows.mean(axis=0))
    influences = model.equations.solve(np.array(readings))
    values = (moving @ influences.T + fixed @ influences.T).T
    return EnvelopeCurve(
        unit=UNITS[envelope.stations[0].kind],
        x=[station.spots[0].x for station in envelope.stations],
        lowest=np.min(values, axis=1).tolist(),
        highest=np.max(values, axis=1).tolist(),
    )

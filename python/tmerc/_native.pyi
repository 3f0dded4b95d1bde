from collections.abc import Sequence
from typing import final

import numpy as np
from numpy.typing import NDArray

__all__ = ["EPSG_NOTICE", "VERSION", "Mapping", "Tally", "command", "utm_block", "utm_cause", "utm_point"]

VERSION: str
EPSG_NOTICE: str

@final
class Tally:
    def __new__(cls) -> Tally: ...

@final
class Mapping:
    def __new__(cls, definition: str) -> Mapping: ...
    @staticmethod
    def from_parameters(ellipsoid: str | tuple[float, float], grid: Sequence[float]) -> Mapping: ...
    @property
    def notes(self) -> list[str]: ...
    @property
    def definition(self) -> str | None: ...
    def forward(self, lat: object, lon: object) -> tuple[float, float] | None: ...
    def reverse(self, easting: object, northing: object) -> tuple[float, float] | None: ...
    def block(
        self,
        reverse: bool,
        inputs: Sequence[NDArray[np.float64]],
        outputs: Sequence[NDArray[np.float64]],
        threads: int,
        tally: Tally | None,
    ) -> int: ...
    def cause(self, reverse: bool, point: Sequence[float]) -> str: ...
    def warning(self, tally: Tally) -> str | None: ...

def command(arguments: Sequence[str]) -> tuple[str, list[str]]: ...
def utm_point(lat: object, lon: object) -> tuple[float, float, int, bool] | None: ...
def utm_block(
    reverse: bool,
    inputs: Sequence[NDArray[np.float64]],
    outputs: Sequence[NDArray[np.float64]],
    threads: int,
    labels: tuple[NDArray[np.int32], NDArray[np.bool_]] | None,
) -> int: ...
def utm_cause(reverse: bool, point: Sequence[float]) -> str: ...

"""Which finite-element models and analyses to run, and how far to refine them."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from girdermodel.description.fields import AnySpelling, Block, Count, Factor, Memory, Text, as_list

Model = Annotated[Literal["analytic", "shell", "solid"], AnySpelling]
Analysis = Annotated[Literal["static", "buckling", "modal", "collapse"], AnySpelling]
SolverName = Literal["girdercheck", "scikit-fem"]


class Verify(Block):
    """What the finite elements compute, and how closely the formulas must match."""

    models: Annotated[tuple[Model, ...], BeforeValidator(as_list, json_schema_input_type=Model | tuple[Model, ...])] = (
        "shell",
    )
    """The models that run. `analytic` alone runs no FE."""
    analyses: (
        Annotated[
            tuple[Analysis, ...], BeforeValidator(as_list, json_schema_input_type=Analysis | tuple[Analysis, ...])
        ]
        | None
    ) = None
    """Default: `static`; for a crane, all but `collapse`. `static` and the design check for buckling always run."""
    compare: Annotated[tuple[Text, ...], BeforeValidator(as_list, json_schema_input_type=Text | tuple[Text, ...])] = (
        Field((), max_length=100)
    )
    """The quantities that decide the agreement; `local_deflection` stands for every plate's. Default: the checks'."""
    tolerance: Factor = 0.04
    """How far formulas and FE may differ and still agree. Meshes are refined to a quarter of it."""
    modes: Count = Field(3, ge=1, le=20)
    """Buckling modes to find."""
    single_cell: bool = False
    """Also solve the single-cell girder of equal area, with its webs thickened."""
    max_meshes: Count = Field(6, ge=3, le=10)
    """Refinement stops after this many meshes."""
    max_unknowns: Count = Field(1_000_000, ge=1000)
    """Refinement stops before a mesh larger than this."""
    memory: Memory | None = None
    """The most memory that one model may take, and that a job asks a cluster for. Default: what the machine allows."""
    solver: Annotated[SolverName, AnySpelling] = "girdercheck"
    """`scikit-fem` solves every static mesh, in several times the time and memory. It always checks the first one."""

    @model_validator(mode="after")
    def _tolerance_is_a_fraction(self) -> Self:
        if self.tolerance >= 1:
            raise ValueError(f"a tolerance of {self.tolerance:g} is {self.tolerance:.0%}: write '{self.tolerance:g} %'")
        return self

    @property
    def fe_models(self) -> tuple[str, ...]:
        """The FE models that run, the shell first."""
        return tuple(model for model in ("shell", "solid") if model in self.models)

"""Boyer's Edge Addition Planarity Suite. The kernel calls its C functions, from any thread."""

from isobreak.errors import EngineError


def exports() -> dict[str, object]:
    try:
        from planarity.full import graphLib
    except ImportError:
        raise EngineError(
            "`planar` needs planarity 1.0: pip install 'planarity>=1.0,<1.1'"
        ) from None
    return dict(graphLib.__pyx_capi__)

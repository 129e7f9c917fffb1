"""Units: the one that a key ends in, and lengths in the one that suits their size."""

# Longest ending first.
_SYMBOLS = {
    "_m_s_per_day": "m/s/day",
    "_m_per_rev": "m/rev",
    "_n_per_mw": "N/MW",
    "_percent": "%",
    "_j_cm2": "J/cm²",
    "_deg_s": "°/s",
    "_km_s": "km/s",
    "_m_s2": "m/s²",
    "_days": "days",
    "_revs": "revs",
    "_m_s": "m/s",
    "_deg": "°",
    "_km": "km",
    "_kg": "kg",
    "_m2": "m²",
    "_nm": "nm",
    "_hz": "Hz",
    "_j": "J",
    "_m": "m",
    "_n": "N",
    "_s": "s",
}


def split_unit(key: str) -> tuple[str, str]:
    """A key without its unit, and the unit's symbol."""
    for ending, symbol in _SYMBOLS.items():
        if key.endswith(ending):
            return key.removesuffix(ending), symbol
    return key, ""


def length_text(metres: float) -> str:
    """A length to three figures, and to a micrometre at best: "0.12 mm", "63.2 m", "12.4 km"."""
    if 0.0 < abs(metres) < 0.5e-6:
        return "< 0.001 mm"
    if abs(metres) < 0.9995:
        return f"{round(metres * 1e3, 3):.3g} mm"
    if abs(metres) < 999.5:
        return f"{metres:.3g} m"
    if abs(metres) < 999.5e3:
        return f"{metres / 1e3:.3g} km"
    return f"{metres / 1e3:,.0f} km"

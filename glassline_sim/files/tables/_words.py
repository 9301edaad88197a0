"""The words by which units of measure, and rows that are no entries, are known."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from ...model.values._quantities import LENGTH, TIME


@lru_cache(maxsize=10_000)
def fold(title: str) -> str:
    """A header without its case, accents, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", title.casefold()))


def words(text: str) -> tuple[str, ...]:
    return tuple(map(fold, text.split()))


def words_in(text: str) -> tuple[str, ...]:
    """The folded words of a header or a label, which may be in camel case."""
    return words(re.sub(r"[\W_]+|(?<=[a-z])(?=[A-Z])", " ", text))


COUNTS = words(
    "pc pcs pce pces piece pieces ea each x no nos unit units sheet sheets sht shts plate plates "
    "lite lites pane panes st stk stck stück blatt scheiben tafeln pz pezzi ud uds un u szt ks"
)
_NO_COUNTS = {
    "money": "eur euro euros usd gbp chf pln czk sek nok dkk huf cad aud jpy cny inr dollars",
    "area": "m2 sqm qm mq ft2 sqft sf ftk mtk cm2 mm2 in2 sqin squaremetres squarefeet",
    "weight": "kg t to ton tons tonne tonnes lb lbs",
    "racks": "rack racks pack packs crate crates case cases box boxes pallet pallets pal stillage "
    "stillages block blocks gestell gestelle kiste kisten paket pakete paletten caisses chevalets",
    "length": "lfm lm",
    "thousands": "000s 1000s x1000 k thousand thousands tsd",
}
_MEASURES = {word: kind for kind, text in _NO_COUNTS.items() for word in words(text)}

UNIT_HEADERS = re.compile(r"(.*?)(units?(?:ofmeasure(?:ment)?)?|uom|einheit|unite|unidad|^um|^me)")
OTHER_MEASURED = re.compile("weight|gewicht|poids|mass|price|preis|prix|area|flache|surface")

_SUMS = (
    "total totals totale totales totali totaal totalt totaux sum sums summe summen summa suma soma "
    "somma somme som gesamt insgesamt ergebnis razem ogółem łącznie celkem součet spolu összesen "
    "yhteensä ialt toplam ukupno skupaj итого всего разом σύνολο \u03c3 übertrag "
    "average mittelwert moyenne"
)
_BEFORE_SUMS = "sub grand sous zwischen gesamt end teil seiten tussen eind del mezi genel ara väli"
_AFTER_SUMS = "general generale geral complessivo parcial parziale"
SUM = re.compile(
    "(?P<kind>{})?(?:{})(?:{})?|carriedforward|broughtforward".format(
        *("|".join(words(text)) for text in (_BEFORE_SUMS, _SUMS, _AFTER_SUMS))
    )
)
MAY_SAY_SUM = re.compile("|".join({*_SUMS.casefold().split(), *words(_SUMS), "i alt|forward|[*=]"}))
SUM_FORMULA = re.compile(r"=\+?(SUM|SUBTOTAL|AGGREGATE)\(", re.IGNORECASE)
RULE = re.compile(r"(?=.*[-=_~`─━═]{2})[-=_~`+|:*\s─-╿]+")
FOOTER = re.compile(
    r"\b(page|seite|blatt|p[aá]g(ina)?|strona|strana|sida|side|sivu)\W*\d"
    r"|^\W*(printed|generated|exported|created|report|end of|gedruckt|erstellt|imprim[eé]"
    r"|[eé]dit[eé]|continued|fortsetzung)\b|\d (rows?|records?|zeilen|lignes)\b|^\d+ ?/ ?\d+$",
    re.IGNORECASE,
)
SIZES_IN = re.compile(
    r"\b(?:dimensions?|sizes?|measurements|lengths|units?|ma(?:ß|ss)e|abmessungen|cotes)\b"
    r"(?: are| given)*(?: in| en|:|\s*[(\[])\s*([^\s.,;)\]]+)",
    re.IGNORECASE,
)


def measure_of(unit: str) -> str | None:
    """What a quantity in this unit is in, if that is not pieces."""
    if any(unicodedata.category(sign) == "Sc" for sign in unit):
        return "money"
    return _MEASURES.get(fold(unit), "length" if LENGTH.factor(unit) else None)


def measure_in(remark: str) -> str | None:
    """The same for a header's remark, such as `no. of racks`."""
    parts = (remark, *(word for word in words_in(remark) if len(word) > 2 or word == "m2"))
    return (
        "thousands"
        if fold(remark) in ("000", "1000")
        else next(filter(None, map(measure_of, parts)), None)
    )


@lru_cache(maxsize=10_000)
def is_unit(text: str) -> bool:
    """Whether this is a unit of any kind that we know."""
    return bool(TIME.factor(text) or fold(text) in COUNTS or measure_of(text))

"""What the columns of an order table may be called, in English, German and French first."""

from __future__ import annotations

import re
from collections.abc import Sequence
from math import inf
from typing import Any

from ...model.values import _limits
from ...model.values._quantities import LENGTH, TIME
from ..tables._cells import days_in
from ..tables._headers import Vocabulary, split_unit
from ..tables._rivals import holds_numbers, numbers_under
from ..tables._words import fold, measure_of, words

_ORDER_NUMBERS = (
    "salesorder salesorderno salesdocument salesdoc so sono workorder wo productionorder po pono "
    "ponumber purchaseorder ordernum auftragsnummer auftragsnr auftragnr kundenauftrag "
    "bestellnummer bestellnr bestellung commande ncommande nocommande ndecommande nodecommande "
    "numcommande numérocommande numérodecommande cde pedido ordine ordernummer zamówienie"
)
_LINE_NUMBERS = (
    "line lineno linenr linenumber orderline orderlineno lineitem pos posnr posno position "
    "positionsnummer positionsnr zeile ligne nligne noligne poste línea riga"
)
ORDER_NUMBERS = words(f"job jobno order orderid orderno ordernr ordernumber {_ORDER_NUMBERS}")
LINE_NUMBERS = words(f"{_LINE_NUMBERS} item itemno itemid")

PLAIN_QUANTITIES = (
    "units quantity qty count pieces pcs plates sheets anzahl menge stück stückzahl stk quantité "
    "qté cantidad"
)
DONE_WORDS = " ".join(
    [
        *(
            f"{word} {word}{count} {count}{word}"
            for word in ("done", "made", "produced", "completed", "finished")
            for count in ("qty", "quantity", "units", "plates", "pieces", "pcs", "sheets")
        ),
        "alreadymade goodqty goodquantity qtygood actualqty actualquantity qtycomplete yieldqty "
        "gefertigt produziert fertig istmenge gutmenge fertigmenge gefertigtemenge "
        "produziertemenge fabriqué qtéproduite quantitéproduite qtéfabriquée quantitéfabriquée",
    ]
)

# These are looked for in folded headers.
STILL_OPEN = re.compile("open|remain|outstanding|balance|backlog|offen|^rest|reliquat|tocut|tomake")
PRICE = re.compile("price|preis|prix|rate$")
CURRENCY = re.compile("currency|^curr?$|^ccy$|wahrung|devise")
_QUANTITY = re.compile("qty|quantit|menge|anzahl|stuckzahl|qte|pieces|pcs|^ordered$")
_NO_QUANTITY = re.compile("per|price|preis|prix|value|wert|unit$|einheit")
_SCRAP = re.compile("scrap|reject|broken|breakage|ausschuss|bruch|rebut")
_DONE = re.compile(
    "done|made|produced|complete|finished|confirmed|booked|output|delivered|shipped|received"
    "|fertigt|^fertig(?!ung)|produziert|geliefert|gemeldet|gebucht|fabriqu|livre"
)
_NO_COUNT = re.compile("length|width|height|size|thick|percent|price|time|week")
_DUE = re.compile("due|deadline|termin|promis|deliver|liefer|ship|dispatch|requ|need|livraison")


def _may_be_quantity(title: str, cells: Sequence[Any]) -> bool:
    stem, unit = split_unit(title)
    sounds = _QUANTITY.search(fold(title)) or STILL_OPEN.fullmatch(fold(stem).removesuffix("ing"))
    is_other = (
        _NO_QUANTITY.search(fold(stem)) or _SCRAP.search(fold(stem)) or measure_of(unit or "")
    )
    return bool(sounds) and not is_other and holds_numbers(cells)


def _may_be_done(title: str, cells: Sequence[Any]) -> bool:
    """A header that we know is worth a word whatever its cells hold."""
    if fold(split_unit(title)[0]) in words(DONE_WORDS):
        return True
    is_other = "%" in title or _NO_COUNT.search(fold(title))
    return bool(_DONE.search(fold(title))) and not is_other and holds_numbers(cells)


def may_be_made(title: str, cells: Sequence[Any]) -> bool:
    return _may_be_done(title, cells) or _may_be_quantity(title, cells)


def _may_be_due(title: str, cells: Sequence[Any]) -> bool:
    return bool(_DUE.search(fold(title))) and any(map(days_in, cells))


ORDERS = Vocabulary(
    synonyms={
        "id": "job jobid jobname jobno jobnumber order orderid orderno ordernr ordernumber "
        f"item itemid itemno article part partno sku auftrag product name {_ORDER_NUMBERS}",
        "units": f"{PLAIN_QUANTITIES} demand nunits numunits orderqty orderquantity qtyordered "
        "quantityordered numberofunits noofunits",
        "cut_time": "cuttingtime processingtime timeperunit",
        "length": "len lengthitem itemlength platelength unitlength länge longueur",
        "width": "widthitem itemwidth platewidth unitwidth breite largeur",
        "machines": "machine robot robots allowedmachines eligiblemachines stacker stackers",
        "rack_size": "unitsperrack perrack rackcapacity packsize",
    },
    weak={
        "id": "partnumber partname itemnumber artikelnummer artikelnr artikel référence ref label "
        f"mark no nr {_LINE_NUMBERS}",
        "units": "orderedqty orderedquantity ordered bestellmenge auftragsmenge sollmenge "
        "quantitécommandée qtécommandée qtyrequired requiredqty qtyreq totalqty numberofplates "
        "numberofsheets numberofpieces noofplates noofsheets noofpieces noofpcs stueck stueckzahl "
        "stck anz copies lites panes scheiben quantità aantal antal ilość openqty openquantity "
        "qtyopen remainingqty qtyremaining remainingquantity outstandingqty restmenge "
        "offenemenge nombre nb amount n q",
        "cut_time": "schnittzeit schneidzeit tempsdecoupe duration dauer durée time t",
        "length": "sheetlength cutlength laenge lunghezza longitud largo lengte długość long "
        "height höhe hoehe hauteur l h",
        "width": "sheetwidth cutwidth larghezza ancho breedte szerokość larg w b h",
        "machines": "roboter stapler",
        "rack_size": "sheetsperrack platesperrack pcsperrack piecesperrack qtyperrack litesperrack "
        "quantityperrack sheetsperpack platesperpack pcsperpack qtyperpack sheetspercrate "
        "stückprogestell stückjegestell stückpergestell stkpergestell scheibenprogestell "
        "blattprogestell gestellkapazität feuillesparchevalet piècesparchevalet",
        "size": "size platesize sheetsize dimensions dimension format abmessung abmessungen maße "
        "maß größe taille lxw wxl wxh hxw lxb bxh lengthxwidth widthxlength widthxheight",
        "thickness": "thickness glassthickness nominalthickness nomthickness sheetthickness "
        "platethickness thickn th nenndicke staerke thk thick gauge dicke glasdicke stärke "
        "glasstärke "
        "épaisseur ép espesor spessore dikte grubość t d",
        "due": "due duedate dueby dueon datedue deadline deliverydate shipdate shipby "
        "requireddate requiredby liefertermin lieferdatum termin fällig fälligam échéance "
        "datedelivraison datelivraison délai duetime",
        "due_time": "duetime timedue duehour deliverytime shiptime lieferuhrzeit terminuhrzeit "
        "uhrzeit heuredelivraison heurelivraison",
        "done": DONE_WORDS,
        "open_on": "openon",
        "max_defect": "maxdefect maxdefectsize maximumdefect maxfehler maxfehlergröße défautmax",
        "grade": "grade quality qualitygrade glassgrade qualityclass qualitylevel qualität "
        "qualitaet güte güteklasse qualitätsklasse qualité choix calidad",
        "max_across": "maxacross maximumacross",
        "turn": "turn mayturn canturn turnable rotate mayrotate canrotate rotatable drehbar",
    },
    dimensions=dict.fromkeys(("units", "rack_size", "done", "max_across"))
    | dict.fromkeys(("length", "width", "size", "thickness", "max_defect"), LENGTH)
    | {"cut_time": TIME},
    others="index row stack sequence seq priority weight price week year date customer customerid "
    "customerno",
    needs=("length", "cut_time", "size"),
    summed=("units", "length", "cut_time", "size"),
    ceilings=dict.fromkeys(("length", "width"), 25_000)
    | dict.fromkeys(("cut_time", "thickness", "max_defect"), 1000)
    | dict.fromkeys(("units", "rack_size", "done"), inf),
    vague="amount nombre nb duration dauer durée time format",
    hints={
        "units": _may_be_quantity,
        "done": _may_be_done,
        "due": _may_be_due,
        "max_defect": lambda title, _: bool(re.match("max.*(defect|fehler)", fold(title))),
        "width": numbers_under("width|breite|largeur"),
        "thickness": numbers_under("thick|dicke|starke|epaisseur"),
        "rack_size": numbers_under("(per|pro|je|par)(rack|pack|crate|stillage|gestell|chevalet)"),
    },
    most_rows=_limits.JOBS,
    option="jobs: {{file: ..., {option}: {{{key}: {value}}}}}",
)

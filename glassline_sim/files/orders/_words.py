"""What the columns of an order table may be called, in English, German and French first."""

from __future__ import annotations

import re
from math import inf

from ...model.values._quantities import LENGTH, TIME
from ..tables._headers import Vocabulary
from ..tables._words import words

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

ORDERS = Vocabulary(
    synonyms={
        "id": "job jobid jobname jobno jobnumber order orderid orderno ordernr ordernumber "
        f"item itemid itemno article part partno sku auftrag product name {_ORDER_NUMBERS}",
        "units": "quantity qty count pieces pcs plates sheets demand nunits numunits orderqty "
        "orderquantity qtyordered quantityordered numberofunits noofunits anzahl menge stück "
        "stückzahl stk quantité qté cantidad",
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
        "qtyopen remainingqty qtyremaining restmenge offenemenge nombre nb amount n q",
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
        "due": "due duedate dueby dueon datedue duetime deadline deliverydate shipdate shipby "
        "requireddate requiredby liefertermin lieferdatum termin fällig fälligam échéance "
        "datedelivraison datelivraison délai",
        "done": "done qtydone doneqty quantitydone unitsdone platesdone alreadymade",
        "open_on": "openon",
        "max_defect": "maxdefect maxdefectsize maximumdefect maxfehler maxfehlergröße défautmax",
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
    mapping="jobs: {{file: ..., columns: {{{key}: {title}}}}}",
)

# These are looked for in folded headers.
QUANTITY = re.compile("qty|quantit|menge|anzahl|stuckzahl|qte|pieces|pcs|^ordered$")
STILL_OPEN = re.compile("open|remain|outstanding|balance|backlog|offen|^rest|reliquat|tocut|tomake")
PRICE = re.compile("price|preis|prix|rate$")
CURRENCY = re.compile("currency|^curr?$|^ccy$|wahrung|devise")
NO_QUANTITY = re.compile("per|price|preis|prix|value|wert|unit$|einheit")

"""What the name of a column says about it, in the languages that agencies publish in."""

import functools
import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from survcon.data.names import fold
from survcon.data.series.counts import Form

# Words are folded. One that ends in * stands for all that start so.
_WORDS = {
    "cases": "case cases confirmed confirm confirmad* confirmes confermati positive positives "
    "positivi positivos positifs infected infection* infizierte infektionen neuinfektionen "
    "incidence notifications diagnosed casos caso casi cas fall falle faelle fallzahl* "
    "gevallen besmettingen tilfeller tapaukset przypadki zakazenia contagi* kasus vaka "
    "случа* заражен* заболев* 확진 확진자 确诊 確診 病例 感染者 陽性者 阳性",
    "deaths": "death* dead died deceased fatalities fatal deces decedes deceduti decessi morti "
    "morts mortes muert* fallecid* defunciones obito* todesf* tote verstorben* avlidna doda dode "
    "overleden sterfgevallen zgony смерт* умер* 사망 사망자 死亡 死者",
    "rate": "per rate rates ratio percent* pct proportion share average avg mean rolling "
    "smoothed ma7 7day 14day prevalence positivity inzidenz* taux tasa tasso taxa 100k* 100000* "
    "10000* per1* million capita density 率",
    "other": "test tests tested testing tamponi pruebas recover* recuperad* guariti genesen* "
    "cured discharged hosp* ospedal* ricoverati admission* admitted icu intensiv* ventilat* "
    "critical severe active activos attivi actifs current currently vaccin* doses boosters "
    "isolamento quarantin* negative pending variazione excess temperature index rt "
    "검사 완치 治愈 检测 検査 退院",
    "breakdown": "age ages agegroup sex gender race ethnicity altersgruppe geschlecht edad sexo "
    "sexe eta sesso kon aldersgrupp",
    "new": "new daily weekly increase incident inc nuovi nuevos nouveaux neue neu novos nya nye "
    "nieuwe nowe diarios новы* 추가 신규 新增 新規",
    "cumulative": "cum cumul* kum kumul* acumulad* accumulated total* tot running gesamt "
    "insgesamt totaal всего 전체 누적 累计 累計",
    "date": "date dates datum data fecha dato daterep dt time timestamp datetime day dia jour "
    "tag giorno meldedatum statistikdatum дата 날짜 일자 기준일 日期 日付",
    "week": "week wk epiweek yearweek woche kw meldewoche kalenderwoche semana semaine settimana "
    "vecka veckonummer",
    "month": "month monat mes mois mese manad",
    "year": "year yr jahr meldejahr ano anno annee ar",
    "start": "start starting begin* commencing from debut inicio von",
    "end": "end ending ended until to fin bis",
    "population": "population pop popdata* einwohner* poblacion popolazione populacao 인구 人口",
    "country": "country countries nation land pais pays paese stato страна 국가 国家",
    "region": "state province region regione regiao location area areaname territory place "
    "jurisdiction entity bundesland canton kanton estado provincia prefecture comunidad ccaa uf "
    "departement departamento lan регион область 지역 시도 省份 地区 都道府県",
    "district": "county district city town municipality borough admin2 landkreis kreis kommun "
    "municipio comune commune gemeente город",
    "code": "id uid code codice codigo fips iso iso2 iso3 code3 geoid key zip postcode abbr*",
    "position": "lat latitude long lon lng longitude row unnamed nr phone",
    "filler": "number numbers num no n i of the by de di count counts value values reported "
    "report rep covid covid19 19 anzahl antal aantal numero nombre nb people persons 数 수 人",
}
_EXACT = {word: topic for topic, text in _WORDS.items() for word in text.split() if word[-1] != "*"}
_PREFIXES = [
    (word[:-1], topic) for topic, text in _WORDS.items() for word in text.split() if word[-1] == "*"
]
# Chinese, Japanese and Korean run their words together.
_UNSPACED = re.compile(
    "|".join(sorted((word for word in _EXACT if word > "\u3000" and len(word) > 1), key=len)[::-1])
    + "|[数率]$"
)
_WORD_BREAK = re.compile(r"[\W_]+|(?<=[a-z])(?=[A-Z])")
_NEW_PLACES = re.compile(
    r"\bnew (york|jersey|mexico|hampshire|zealand|south|brunswick|caledonia|guinea|delhi|orleans|"
    r"england|taipei|haven|castle)"
)
_SPAN = re.compile(r"(?<!\d)(7|14|28|seven) ?(d\b|days?|tage|jours|dias|giorni)")  # a rolling sum
_TOTALS = {"all", "total", "totals", "all ages", "both", "overall", "gesamt", "totale", "tous"}
_CALENDAR = {"date", "week", "month", "year"}
_PLACES = ("country", "region", "district")
_MEASURES: tuple["Role", ...] = ("rate", "other", "deaths", "cases")

# "count" is a name such as "value" or "new"; "plain" is one that says nothing, such as "Texas".
Role = Literal["cases", "deaths", "rate", "other", "count", "key", "plain"]


@dataclass(frozen=True)
class Label:
    """`stem` is what is left of a name without its known words: "Texas" of "Texas new cases"."""

    role: Role
    form: Form | None
    stem: str
    topics: frozenset[str]

    @property
    def place_rank(self) -> int | None:
        """0 for a column of countries, 1 for regions, 2 for districts."""
        return next((rank for rank, topic in enumerate(_PLACES) if topic in self.topics), None)


def _topic(word: str) -> str | None:
    return _EXACT.get(word) or next((t for start, t in _PREFIXES if word.startswith(start)), None)


def _role(topics: set[str], stem: str, name: str) -> Role:
    if "%" in name or _SPAN.search(fold(name)):
        return "rate"
    if "cases" in topics and ("code" in topics or re.fullmatch(r"case (no|num\w*)", fold(name))):
        return "key"
    for role in _MEASURES:
        if role in topics:
            return role
    if topics & {"population", "breakdown", "code"}:
        return "key"
    if stem:
        return "plain"
    if topics & {"new", "cumulative"} or topics == {"filler"}:
        return "count"
    return "key"


@functools.lru_cache(maxsize=4096)
def label(name: str) -> Label:
    name = unicodedata.normalize("NFKC", name[:200])
    if re.fullmatch("[A-Z]{2}", name) and name != "ID":  # a state or country, whatever it spells
        return Label("plain", None, name, frozenset())
    # "Cases per day" is no rate.
    spaced = re.sub(r"(?i)per[\W_]?(day|week|dag)", "new", _UNSPACED.sub(r" \g<0> ", name))
    tokens = [token for token in _WORD_BREAK.split(spaced) if token]
    folded = [fold(token) for token in tokens]
    found = [
        None if _NEW_PLACES.match(" ".join(folded[i : i + 2])) else _topic(word)
        for i, word in enumerate(folded)
    ]
    unknown = [i for i, topic in enumerate(found) if topic is None]
    stem = " ".join(tokens[unknown[0] : unknown[-1] + 1]) if unknown else ""
    topics = {topic for topic in found if topic}
    form: Form | None = "cumulative" if "cumulative" in topics else None
    if "new" in topics:
        form = None if form else "new"
    return Label(_role(topics, stem, name), form, stem, frozenset(topics))


def is_known(name: str) -> bool:
    return bool(label(name).topics - {"filler"})


def is_calendar(name: str) -> bool:
    """Whether a column is named for a date or a part of one, and for no count."""
    return bool(label(name).topics & _CALENDAR) and label(name).role in ("key", "plain")


def is_total(value: str) -> bool:
    return fold(value) in _TOTALS

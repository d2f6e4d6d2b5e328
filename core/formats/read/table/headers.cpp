#include "core/formats/read/table/headers.h"

#include "core/formats/read/table/agency_layout.h"
#include "core/formats/read/table/start_columns.h"
#include "core/formats/read/values/words.h"

#include <QRegularExpression>
#include <QSet>

namespace hourblock::read {
namespace {

constexpr qsizetype kLongestHeader = 80;
constexpr int kWeak = HeaderMeaning::kWeak;

struct Names {
    Field field;
    int rank;
    QStringView words; ///< Written without their spaces.
};

constexpr std::array kNames{
    Names{Field::Title, 5,
          u"title tracktitle trackname songtitle songname cuttitle creativename creativetitle copytitle "
          u"commercialname commercialtitle spottitle spotname adname adtitle "
          u"programmetitle "
          u"programtitle programmename programname showname showtitle episodetitle itemname itemtitle "
          u"eventname titel "
          u"titelname titre título titolo titolobrano tytuł název otsikko tittel cím titlu başlık название "
          u"заголовок "
          u"назва nomdutitre titredumorceau nombredelacanción títulodelapista nomedellatraccia nomedafaixa "
          u"nummernaam tracktitel låtnamn låtensnamn spårnamn parçaadı τίτλος όνομακομματιού トラック名 "
          u"タイトル "
          u"トラックタイトル 曲名 曲目名称 曲目名稱 标题"},
    Names{Field::Title, 4, u"name nom nombre nome naam namn navn nimi nazwa имя наименование 名前"},
    Names{Field::Title, 2,
          u"song track cut item event campaign campaignname creative copy ad advert programme program show "
          u"episode spot commercial "
          u"sendung émission programa "
          u"programma brano canción chanson lied description beschreibung bezeichnung"},
    Names{Field::Kind, 5, u"kind"},
    Names{Field::Kind, kWeak,
          u"type itemtype cuttype eventtype colour color class art typ tipo soort sorte tyyppi rodzaj druh "
          u"nature "
          u"farbe couleur тип вид"},
    Names{Field::Length, 8, u"effectiveduration"},
    Names{
        Field::Length, 5,
        u"duration length len dur runtime runningtime playtime playingtime totaltime trt dauer länge laenge "
        u"laufzeit spieldauer spielzeit durée longueur duración durata lunghezza duração duur lengte "
        u"speelduur "
        u"längd speltid varaktighet varighed varighet længde lengde kesto pituus długość czastrwania délka "
        u"trvání időtartam hossz süre διάρκεια длительность продолжительность хронометраж тривалість 長さ "
        u"再生時間 时长 時長"},
    Names{Field::Length, kWeak, u"time tempo zeit temps tiempo tijd tid aika czas čas время час 時間"},
    Names{Field::Artist, 5,
          u"artist artists artistname artistnames trackartist performer interpret künstler künstlername "
          u"künstlernamen artiste artistes interprète nomsdelartiste artista artistas nombresdelartista "
          u"nombresdelosartistas nomedellartista nomesdoartista nomesdosartistas artiest artiestnamen "
          u"artistnamn esittäjä wykonawca artysta előadó sanatçı sanatçıadları исполнитель артист виконавець "
          u"όνοματακαλλιτέχνη καλλιτέχνης アーティスト アーティスト名 艺人 艺人名称 藝人名稱"},
    Names{Field::Artist, 2, u"creator presenter singer band"},
    Names{Field::Advertiser, 5,
          u"advertiser advertisername werbekunde werbetreibender annonceur anunciante inserzionista "
          u"adverteerder "
          u"annonsör reklamodawca рекламодатель"},
    Names{Field::Advertiser, 3,
          u"client clientname company account brand sponsor customer kunde marke marque cliente marca klant "
          u"klient клиент"},
    Names{Field::Category, 5,
          u"category productcategory kategorie catégorie categoría kategori kategoria категория"},
    Names{Field::Category, 3, u"genre genres género genere gatunek жанр group groupname"},
    Names{Field::File, 5,
          u"file filename filepath audiofile datei dateiname fichier archivo ficheiro bestand fil plik файл"},
    Names{Field::File, 3,
          u"path location pfad speicherort ort chemin emplacement ubicación ruta posizione percorso locatie "
          u"путь"},
    Names{Field::File, 2, u"source"},
    Names{Field::Cart, 5, u"cart cartnumber cartno cartnr cartid cartnum"},
    Names{Field::Plays, 5,
          u"plays totalplays numberofplays noofplays playsordered totalspots numberofspots noofspots "
          u"spotsordered "
          u"spotcount airings ausstrahlungen schaltungen diffusions pases passaggi"},
    Names{Field::From, 5,
          u"from fromdate datefrom flightstart campaignstart startdatum datededébut fechadeinicio "
          u"fechainicio datainizio "
          u"startdate firstday firstdate validfrom von du desde dal van"},
    Names{Field::To, 5,
          u"to todate dateto flightend campaignend killdate expirydate enddatum einddatum datedefin "
          u"fechadefin fechafin "
          u"datafine enddate lastday lastdate validto until bis au hasta al tot"},
    Names{Field::Days, 5,
          u"days airdays daysoftheweek weekdays daysofweek tage wochentage jours días giorni dagen"},
    Names{Field::Hours, 5, u"hours airhours dayparts daypart stunden heures horas ore uren"},
    Names{Field::At, 5, u"at airat airsat startat startsat fixedat fixedtime fixedstart hardstart fixzeit"},
};

std::optional<HeaderMeaning> lookUp(const QString& key) {
    static const QHash<QString, HeaderMeaning> meanings = [] {
        QHash<QString, HeaderMeaning> all;
        for (const Names& names : kNames) {
            for (const QString& word : foldedWords(names.words)) {
                all.insert(word, {names.field, names.rank});
            }
        }
        return all;
    }();
    const auto found = meanings.constFind(key);
    return found == meanings.cend() ? std::nullopt : std::optional(*found);
}

struct NameAndUnit {
    QString name; ///< Folded.
    std::optional<Unit> unit;
};

NameAndUnit splitUnit(const QString& header) {
    static const QRegularExpression clock(R"(\b(h+:m+)(?!:|m)|\b(?:h+:)?m+(?:in)?:s+(?:ec)?(?:[:.]\w+)?)",
                                          QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression wordBreak(R"([^\p{L}\p{M}\p{N}]+|(?<=\p{Ll})(?=\p{Lu}))");
    static const QRegularExpression gluedUnit("^(duration|length|runtime)(ms|secs?|seconds|mins?|minutes)$",
                                              QRegularExpression::CaseInsensitiveOption);
    QString text = header.normalized(QString::NormalizationForm_KC).replace(gluedUnit, "\\1 \\2");
    if (const auto match = clock.match(text); match.hasMatch()) {
        return {folded(text.remove(clock)),
                match.capturedLength(1) > 0 ? std::optional(Unit::Hours) : std::nullopt};
    }
    QStringList words = text.split(wordBreak, Qt::SkipEmptyParts);
    const std::optional<Unit> unit = words.isEmpty() ? std::nullopt : unitOf(words.last());
    if (unit) {
        words.removeLast();
        // As in "Length in ms", but not in "Cue in (ms)".
        if (words.size() > 1 && folded(words.last()) == u"in" && folded(words[words.size() - 2]) != u"cue") {
            words.removeLast();
        }
    }
    return {folded(words.join(u' ')), unit};
}

/// "Track Duration", "Durée du titre", "Nummerduur", but not "Intro length".
bool mentionsDuration(const QString& name) {
    static const QStringList stems =
        foldedWords(u"duration length runtime dauer länge durée duración durata "
                    u"duração duur längd süresi длительность διάρκεια 長さ 时长 時長");
    static const QStringList parts = foldedWords(u"intro outro fade hook gap ramp overlap");
    const auto mentioned = [&](const QString& word) { return name.contains(word); };
    return std::ranges::any_of(stems, mentioned) && std::ranges::none_of(parts, mentioned);
}

} // namespace

std::optional<HeaderMeaning> meaningOf(const QString& header) {
    if (header.isEmpty() || header.size() > kLongestHeader) {
        return std::nullopt;
    }
    const QString key = folded(header);
    if (const std::optional<HeaderMeaning> exact = lookUp(key)) {
        return exact;
    }
    if (perInHeader(header)) {
        return HeaderMeaning{Field::Plays, 4};
    }
    // "From (YYYY-MM-DD)", "Plays [total]".
    static const QRegularExpression remark(
        R"(^([^(\[]+)[(\[](?!.*(?:day|week|month|\bper\b|daily|/\s*[dw]\b)).*[)\]]$)",
        QRegularExpression::CaseInsensitiveOption);
    if (const auto before = lookUp(folded(remark.match(header).captured(1)));
        before && (before->field >= Field::Plays || before->field == Field::Kind)) {
        return before;
    }
    const auto [name, unit] = splitUnit(header);
    if (const auto named = lookUp(name); named && named->field == Field::Length) {
        // Of two columns for one length, milliseconds are the more exact.
        const int rank = unit ? std::max(named->rank, 4) : named->rank;
        return HeaderMeaning{Field::Length, unit == Unit::Milliseconds ? rank + 1 : rank};
    }
    if (name.isEmpty() && unit && key.size() > 1) {
        return HeaderMeaning{Field::Length, unit == Unit::Minutes ? 4 : 3};
    }
    static const QRegularExpression someTitle("^(?!.*(?:album|sub|job|series|release|playlist)).+title$");
    if (key.contains(someTitle)) {
        return HeaderMeaning{Field::Title, kWeak};
    }
    return mentionsDuration(name) ? std::optional(HeaderMeaning{Field::Length, 2}) : std::nullopt;
}

int firstNamed(const QStringList& keys, QStringView names) {
    for (const QString& name : foldedWords(names)) {
        if (keys.contains(name)) {
            return static_cast<int>(keys.indexOf(name));
        }
    }
    return -1;
}

QString nameInHeader(const QString& header) {
    return splitUnit(header.left(kLongestHeader)).name;
}

std::optional<Per> perInHeader(const QString& header) {
    static const QRegularExpression form(
        R"(^(?|(?:(?:no|number)of)?(?:plays|spots|airings|times)?per(day|week|wk)|(?:plays|spots|airings)a?(day|daily|week|wk|weekly)|(daily|weekly)(?:plays|spots|airings))$)");
    const QString period = form.match(folded(header.left(kLongestHeader))).captured(1);
    if (period.isEmpty()) {
        return std::nullopt;
    }
    return period[0] == u'd' ? Per::Day : Per::Week;
}

std::optional<Unit> unitInHeader(const QString& header) {
    return splitUnit(header.left(kLongestHeader)).unit;
}

int headerScore(const QStringList& cells) {
    if (std::ranges::any_of(cells, spellsDuration)) {
        return 0;
    }
    QSet<int> fields;
    for (const QString& cell : cells) {
        if (const std::optional<HeaderMeaning> meaning = meaningOf(cell)) {
            fields.insert(static_cast<int>(meaning->field));
        }
    }
    // "Time,programme,413" is a song, and "Title:,Spring list" is a remark above the table.
    const bool hasDuration =
        fields.contains(static_cast<int>(Field::Length)) || std::ranges::any_of(cells, namesStarts);
    const auto isFigure = [](const QString& cell) { return isBareNumber(cell) && !namesDate(cell); };
    if (std::ranges::any_of(cells, isFigure) && (!hasDuration || fields.size() < 2 || cells.size() <= 4)) {
        return 0;
    }
    const bool hasEnds =
        cells.contains(u"end", Qt::CaseInsensitive) || cells.contains(u"end time", Qt::CaseInsensitive);
    return static_cast<int>(fields.size()) + (hasDuration ? 1 : 0) +
           (hasDuration && hasEnds && fields.isEmpty() ? 1 : 0);
}

bool spellsDuration(QStringView cell) {
    const ReadDuration duration = readDuration(cell);
    return (duration && !isBareNumber(cell)) || duration.fault == DurationFault::NeedsFrameRate;
}

bool mayBeDuration(QStringView cell) {
    const DurationFault fault = readDuration(cell).fault;
    return fault == DurationFault::None || fault == DurationFault::NeedsUnit ||
           fault == DurationFault::NeedsFrameRate;
}

} // namespace hourblock::read

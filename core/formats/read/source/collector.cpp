#include "core/formats/read/source/collector.h"

#include "core/formats/read/source/limits.h"
#include "core/formats/read/values/episodes.h"
#include "core/formats/read/values/words.h"
#include "core/model/origins.h"
#include "core/model/text.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QTimeZone>

namespace hourblock::read {
namespace {

constexpr qsizetype kMostWarnings = 50;

QString advice(Setting setting) {
    switch (setting) {
    case Setting::Column:
        return Text::tr(
            "choose its column (--column duration=NAME), or that of the starts (--column start=NAME)");
    case Setting::Unit:
        return Text::tr("set the unit (--unit seconds, minutes, hours or milliseconds)");
    case Setting::DecimalMark:
        return Text::tr("set the decimal mark (--decimal-mark point or comma)");
    case Setting::FrameRate:
        return Text::tr("set the frame rate (--frame-rate 25)");
    case Setting::Daypart:
        return Text::tr("give each daypart its hours (--daypart NAME=06-10), or leave the column unread "
                        "(--column hours=)");
    case Setting::DateOrder:
        break;
    }
    return Text::tr("set the date order (--date-order dmy or mdy)");
}

/// "spots-march.csv" holds commercials; "songs and spots.csv" and "no ads.m3u" may hold anything.
Kind kindFromName(const QString& name) {
    static const QRegularExpression notLetters(R"(\P{L}+)");
    static const QStringList doubts{"no", "without", "free", "with", "and", "hoc"};
    const QStringList words = stemOf(name).toLower().split(notLetters);
    const bool doubtful = std::ranges::any_of(words, [](const QString& word) {
        return doubts.contains(word) || (word.size() > 1 && kindOf(word) == Kind::Programme);
    });
    const bool trafficLog = words.contains(u"traffic") && name.endsWith(u".tfc", Qt::CaseInsensitive);
    return !doubtful && (trafficLog || std::ranges::any_of(words, namesCommercials)) ? Kind::Commercial
                                                                                     : Kind::Programme;
}

void tidy(QString& text, bool compose) {
    if (text.isEmpty()) {
        return;
    }
    if (text.size() > kMostCellCharacters) {
        refuse(Limit::CellSize);
    }
    text = std::move(text).trimmed();
    if (compose) {
        text = text.normalized(QString::NormalizationForm_C);
    }
}

bool lacksSeries(const Cut& cut) {
    return cut.kind == Kind::Programme && cut.details->episode && cut.details->series.isEmpty();
}

QString atLine(int line, const QString& text) {
    return line > 0 ? Text::tr("line %1: %2").arg(QString::number(line), text) : text;
}

} // namespace

Collector::Collector(const Source& source, const ReadOptions& options, const Progress& progress)
    : m_source(&source), m_options(&options), m_progress(&progress),
      m_usualKind(options.usualKind.value_or(kindFromName(source.name()))),
      m_whyCommercials(Text::tr("its name")) {
    m_survey.detection.source = source.name();
    m_survey.detection.kind = options.kind;
}

QString Collector::folder() const {
    return m_source->path().isEmpty() ? QString() : QFileInfo(m_source->path()).absolutePath();
}

Kind Collector::guessKind(const Cut& cut, const Terms& terms) {
    const auto inCommercialCategory = [&] {
        const auto known = m_commercialCategories.constFind(cut.category);
        return known != m_commercialCategories.cend()
                   ? *known
                   : m_commercialCategories[cut.category] = namesCommercials(cut.category);
    };
    const bool ordered =
        (terms.plays > 0 || terms.zeroPlays) && cut.artist.isEmpty() && !m_options->usualKind;
    if (ordered || !cut.advertiser.isEmpty() || (!cut.category.isEmpty() && inCommercialCategory())) {
        return Kind::Commercial;
    }
    if (!detection().kind && m_usualKind == Kind::Commercial && !m_options->usualKind) {
        note(Text::tr(
                 "its cuts were taken as commercials because of %1; to change that, set the kind (--kind)")
                 .arg(m_whyCommercials));
    }
    detection().kind = m_usualKind;
    return m_usualKind;
}

void Collector::countRow() {
    if (cuts().size() + m_survey.reading.skipped.size() + m_leftOutCount + m_unorderedCount >= kMostRows) {
        refuse(Limit::Rows);
    }
}

void Collector::add(Cut cut, std::optional<Kind> stated, Shared<Terms> terms) {
    countRow();
    for (QString* text : {&cut.title, &cut.artist, &cut.advertiser, &cut.category, &cut.cart}) {
        tidy(*text, true);
    }
    tidy(cut.file, false); // The file system may tell composed accents from separate ones.
    if (cut.title.isEmpty()) {
        const QStringList names{stemOf(cut.file), cut.advertiser, cut.artist, cut.cart, Text::tr("Untitled")};
        cut.title = *std::ranges::find_if_not(names, &QString::isEmpty);
        setOrigin(cut, Aspect::Title, names.first().isEmpty() ? Origin::Unknown : Origin::Name);
    }
    if (m_options->kind) {
        stated = m_options->kind;
        setOrigin(cut, Aspect::Kind, cut.file.isEmpty() ? Origin::Unknown : Origin::Person);
    } else if (!stated && originOf(cut, Aspect::Kind) != Origin::Unknown) {
        stated = cut.kind;
    }
    settleKind(cut, stated, *terms);
    if (!m_options->series.isEmpty() && cut.kind == Kind::Programme) {
        cut.details.edit().series = m_options->series;
        setOrigin(cut, Aspect::Series, Origin::Person);
    }
    numberFromName(cut);
    // Rows mostly have the same origins as the one before, and a million need not each hold them.
    m_lastSource = cut.source = cut.source == m_lastSource ? m_lastSource : cut.source;
    const bool assumed = !stated && cut.kind == Kind::Programme && !m_options->usualKind;
    cuts().emplace_back(std::move(cut), std::move(terms)).kindAssumed = assumed;
}

void Collector::settleKind(Cut& cut, std::optional<Kind> stated, const Terms& terms) {
    cut.kind = stated ? *stated : guessKind(cut, terms);
    if (cut.kind == Kind::Programme || cut.source->origins == 0) {
        return;
    }
    if (!stated && terms == Terms()) {
        const auto isTagged = [&](Aspect aspect) { return originOf(cut, aspect) == Origin::Tag; };
        if (isTagged(Aspect::Advertiser) || (isTagged(Aspect::Category) && namesCommercials(cut.category))) {
            setOrigin(cut, Aspect::Kind, Origin::Tag);
        } else if (cut.advertiser.isEmpty() && cut.kind == m_usualKind) {
            setOrigin(cut, Aspect::Kind, m_options->usualKind ? Origin::Person : Origin::Name);
        }
    }
    // Its folders were read as a programme's.
    for (const Aspect aspect : {Aspect::Series, Aspect::Episode, Aspect::Reserved, Aspect::Category}) {
        if (originOf(cut, aspect) == Origin::Name &&
            (aspect != Aspect::Category || cut.kind == Kind::Commercial)) {
            copyValue(cut, {}, aspect);
            setOrigin(cut, aspect, Origin::Unknown);
        }
    }
}

void Collector::addShow(Cut cut, Showing showing, std::optional<Kind> stated) {
    using namespace std::chrono_literals;
    if (m_options->gridZone.isEmpty()) {
        add(std::move(cut), stated);
        return;
    }
    auto& [day, time, offsetSeconds] = showing.start;
    if (offsetSeconds && day.date.isValid()) {
        const QDateTime moment =
            day.date.startOfDay(Qt::OffsetFromUTC, *offsetSeconds).addMSecs(time.count());
        time += 1s * (QTimeZone(m_options->gridZone.toUtf8()).offsetFromUtc(moment) - *offsetSeconds);
    }
    // A time past 24:00, or one from another zone, belongs to another day.
    const int days = static_cast<int>(std::chrono::floor<std::chrono::days>(time).count());
    const int turn = (days % 7 + 7) % 7;
    const unsigned weekdays = day.weekdays == 0 ? Booking::kAllWeekdays : day.weekdays;
    cut.booking.weekdays = (weekdays << turn | weekdays >> (7 - turn)) & Booking::kAllWeekdays;
    if (day.date.isValid()) {
        cut.booking.from = day.date.addDays(days);
        cut.booking.to = day.weekdays == 0 ? cut.booking.from : showing.until.addDays(days);
    }
    add(std::move(cut), stated,
        Terms{.at = FixedTime{Recurrence::Daily, time - 24h * days},
              .weeks = showing.weeks,
              .source = m_source->name(),
              .line = showing.line});
}

void Collector::expectCommercials(const QString& reason) {
    m_usualKind = m_options->usualKind.value_or(Kind::Commercial);
    m_whyCommercials = reason;
}

void Collector::skip(int line, const QString& reason, std::optional<Setting> needs) {
    countRow();
    if (needs && m_unsettledCount++ == 0) {
        m_firstUnsettled = atLine(line, reason);
        m_needed = *needs;
    }
    m_survey.reading.skipped.append(
        {m_source->name(), line, needs ? reason + "; " + advice(*needs) : reason});
}

void Collector::leaveOut(int line, QStringView text) {
    constexpr qsizetype kShown = 3;
    countRow();
    if (++m_leftOutCount <= kShown) {
        m_leftOut.append(line > 0 ? Text::tr("line %1 %2").arg(QString::number(line), quoted(text))
                                  : text.toString());
    } else if (m_leftOutCount == kShown + 1) {
        m_leftOut.append("…");
    }
}

void Collector::leaveOutUnordered() {
    countRow();
    ++m_unorderedCount;
}

void Collector::note(const QString& text) {
    m_survey.reading.notes.append(Text::tr("%1: %2").arg(m_source->name(), text));
}

void Collector::warn(int line, const QString& text) {
    if (++m_warningCount <= kMostWarnings) {
        note(atLine(line, text));
    }
}

void Collector::step(double fraction) {
    constexpr qint64 kRowsBetweenReports = 32;
    if (m_steps++ % kRowsBetweenReports == 0) {
        m_progress->at(std::clamp(fraction, 0.0, 1.0));
    }
}

void Collector::describeDecoding() {
    if (const std::optional<Decoded>& decoded = m_source->decoded()) {
        detection().encoding = decoded->encoding;
        if (!decoded->doubt.isEmpty()) {
            note(decoded->doubt);
        }
    }
}

Survey Collector::finish() {
    if (m_unsettledCount > 0) {
        m_survey.needs = m_needed;
    }
    if (const QStringList& names = detection().unknownDayparts; !names.isEmpty() && isUnsettled()) {
        throw Unsettled(
            Text::tr("its hours name dayparts that the station does not have: “%1”").arg(names.join("”, “")),
            Setting::Daypart);
    }
    if (isUnsettled()) {
        throw Unsettled(m_firstUnsettled, m_needed);
    }
    const QList<Skipped>& skipped = m_survey.reading.skipped;
    const bool rightlyEmpty = m_options->mayBeEmpty && skipped.isEmpty() && detection().headerLine > 0;
    if (cuts().isEmpty() && !rightlyEmpty) {
        throw Error(
            skipped.isEmpty()
                ? (m_unorderedCount > 0 ? Text::tr("all its rows are ordered for 0 plays")
                                        : Text::tr("it holds no cuts"))
                : Text::tr("nothing in it is readable; %1").arg(atLine(skipped[0].line, skipped[0].reason)));
    }
    if (std::ranges::any_of(std::as_const(cuts()), lacksSeries)) {
        note(Text::tr("it has episodes of no series; to air them in order, name the series (--series)"));
    }
    sumUp();
    return std::move(m_survey);
}

Reading Collector::remarks() {
    sumUp();
    return std::move(m_survey.reading);
}

void Collector::sumUp() {
    if (m_warningCount > kMostWarnings) {
        note(Text::tr("%1 more notes on single rows").arg(m_warningCount - kMostWarnings));
    }
    if (m_unorderedCount > 0) {
        note(counted(m_unorderedCount, Text::tr("%1 row is ordered for 0 plays and was left out"),
                     Text::tr("%1 rows are ordered for 0 plays and were left out")));
    }
    if (m_leftOutCount > 0) {
        note(counted(m_leftOutCount, Text::tr("%1 line is not a cut and was left out"),
                     Text::tr("%1 lines are not cuts and were left out")) +
             ": " + m_leftOut.join(", "));
    }
    describeDecoding();
}

Survey Collector::fail(const QString& cause, std::optional<Setting> needs) {
    describeDecoding();
    cuts() = {};

    m_survey.needs = needs;
    const bool advised = !needs || cause.contains(u"(--");
    m_survey.problem =
        Text::tr("%1: %2").arg(m_source->name(), advised ? cause : cause + "; " + advice(*needs));
    return std::move(m_survey);
}

qsizetype indexOfChoice(const QStringList& names, const QString& choice, const QString& what) {
    // "#3" is always the third, even where another is named 3.
    if (const int number = choice.mid(1).toInt();
        choice.startsWith(u'#') && number >= 1 && number <= names.size()) {
        return number - 1;
    }
    if (names.contains(choice)) {
        return names.indexOf(choice);
    }
    const QString key = folded(choice);
    const auto alike = std::ranges::find(names, key, [](const QString& name) { return folded(name); });
    if (alike != names.end() && !key.isEmpty()) {
        return alike - names.begin();
    }
    if (const int number = choice.toInt(); number >= 1 && number <= names.size()) {
        return number - 1;
    }
    QStringList listed;
    for (const QString& name : names.mid(0, 40)) {
        listed.append(name.isEmpty() ? QString::number(listed.size() + 1) : quoted(name));
    }
    throw Error(Text::tr("it has no %1 %2, only %3").arg(what, quoted(choice), listed.join(", ")));
}

} // namespace hourblock::read

#include "app/cli/console.h"
#include "app/cli/input_options.h"
#include "app/cli/rule_options.h"
#include "app/cli/schedule_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/formats/read/merge/claims.h"
#include "core/formats/read/merge/clock_merge.h"
#include "core/formats/read/merge/file_news.h"
#include "core/formats/read/merge/follow_files.h"
#include "core/formats/read/merge/order_merge.h"
#include "core/formats/read/song_rule_table.h"
#include "core/formats/read/typed_settings.h"
#include "core/model/series_problems.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/plan/changes.h"
#include "core/plan/mend.h"
#include "core/rules/song_outlook.h"

#include <QFileInfo>
#include <QSet>

namespace hourblock::cli {
namespace {

/// All that the call's files hold. They are read once, and before the station is touched.
struct Delivery {
    QList<Record> library;
    QList<Record> orders;
    QList<ClockTable> clocks;
    std::optional<GridTable> grid;
    std::optional<QList<SongRule>> songRules;
};

/// What an import did.
struct Account {
    QStringList results;
    QStringList warnings;
    QList<Skipped> skipped;
    QList<Unplaced> unplaced; ///< Those that are new.

    void add(const QString& what, const MergeCounts& counts) {
        if (counts.total() > 0) {
            results.append(Text::tr("%1: %2.").arg(what, countsInWords(counts)));
        }
    }
};

Delivery readDelivery(const Call& call, const Schedule& log) {
    const ReadOptions options = readOptions(call, log.rules.dayparts);
    Delivery delivery;
    QList<Skipped> told;
    delivery.library = readInputs(call, call.values("library"), std::nullopt, options.dayparts).cuts;
    delivery.library += chosenFixedEvents(call, told) + chosenFiller(call, told);

    ReadOptions forOrders = options;
    forOrders.kind.reset();
    forOrders.usualKind = Kind::Commercial;
    forOrders.mayBeEmpty = true;
    forOrders.keepsZeroPlays = true;
    for (const QString& path : call.values("orders")) {
        delivery.orders += readAloud(call, path, forOrders).cuts;
    }
    for (const QString& path : call.values("clocks")) {
        reportNotes(delivery.clocks.emplace_back(readClocks(path, options)).notes);
    }
    if (call.has("grid")) {
        const QString zone = call.parsed("zone", parseZone).value_or(log.settings.zone);
        const GridTable& grid = delivery.grid.emplace(readGrid(call.value("grid"), options, zone));
        reportSkipped(call, grid.skipped);
        reportNotes(grid.notes);
    }
    for (const QString& path : call.values("song-rules")) {
        const SongRuleTable table = readSongRules(path, options);
        reportNotes(table.notes);
        delivery.songRules = delivery.songRules.value_or(QList<SongRule>()) + table.rules;
    }
    return delivery;
}

void importSettings(const Call& call, Schedule& log, bool isNew, Account& account) {
    const Schedule before = log;
    const ScheduleSettings chosen = scheduleSettings(call);
    log.settings.zone = call.has("zone") ? chosen.zone : log.settings.zone;
    log.settings.algorithm = call.has("algorithm") ? chosen.algorithm : log.settings.algorithm;
    if (log.blocks.isEmpty() && (isNew || log.settings.zone != before.settings.zone)) {
        // Some zones are half an hour off the others.
        const Timeline timeline(log.settings);
        log.settings.start =
            timeline.instantOf(timeline.wall(chosenNow(call, timeline)).date.addDays(1), {6, 0});
    }
    applyRuleOptions(call, log.rules);
    if (isNew || log.settings.zone != before.settings.zone) {
        account.results.append(Text::tr("Zone: %1.").arg(log.settings.zone));
    }
    if (log.settings.algorithm != before.settings.algorithm) {
        account.results.append(Text::tr("Algorithm: %1.").arg(log.settings.algorithm));
    }
    if (log.rules != before.rules) {
        account.results.append(Text::tr("Rules: changed."));
    }
}

/// Returns the orders among the rows, which wait for the clocks.
QList<Record> importLibrary(Station& station, QList<Record> records, Instant now, Account& account) {
    const auto isOrdered = [](const Record& record) { return record.isOrder() && record.hasPlays(); };
    QList<Record> ordered;
    std::ranges::copy_if(std::as_const(records), std::back_inserter(ordered), isOrdered);
    // A song that is ordered among the library's rows belongs to the library too.
    records.removeIf(
        [&](const Record& record) { return isOrdered(record) && record.kind == Kind::Commercial; });
    account.skipped += refuseClaimed(station, records, now);
    const QStringList known = records.isEmpty() ? QStringList() : seriesProblems(station.library);
    account.add(Text::tr("Library"), mergeIntoLibrary(station, records));
    account.add(Text::tr("Fixed events"), mergeFixedEvents(station, records));
    const QSet<QString> told(known.begin(), known.end());
    for (const QString& problem : records.isEmpty() ? QStringList() : seriesProblems(station.library)) {
        if (!told.contains(problem)) {
            account.warnings.append(problem);
        }
    }
    return ordered;
}

void importClocks(Station& station, const Delivery& delivery, Account& account) {
    MergeCounts clocks;
    for (const ClockTable& table : delivery.clocks) {
        const ClockMerge merge = mergeClocks(station, table);
        clocks += merge.clocks;
        account.warnings += merge.warnings;
    }
    const QList<GridRow> before = logOf(station)->plan.grid;
    if (delivery.grid) {
        clocks += replaceGrid(station, *delivery.grid);
    }
    account.add(Text::tr("Clocks"), clocks);
    if (const QList<GridRow>& grid = logOf(station)->plan.grid; delivery.grid) {
        account.results.append(grid == before ? Text::tr("Grid: unchanged.")
                                              : counted(grid.size(), Text::tr("Grid: replaced by %1 row."),
                                                        Text::tr("Grid: replaced by %1 rows.")));
    }
}

void importSongRules(Station& station, const Delivery& delivery, Account& account) {
    Schedule& log = ensureLog(station);
    if (delivery.songRules) {
        const bool same = std::exchange(log.rules.songRules, *delivery.songRules) == *delivery.songRules;
        account.results.append(same ? Text::tr("Song rules: unchanged.")
                                    : counted(delivery.songRules->size(),
                                              Text::tr("Song rules: replaced by %1 rule."),
                                              Text::tr("Song rules: replaced by %1 rules.")));
    } else if (delivery.library.isEmpty()) {
        return;
    }
    for (const SongRule& rule : std::as_const(log.rules.songRules)) {
        if (const SongOutlook outlook = outlookOf(rule, log, station.library); !outlook.fine) {
            account.warnings.append(Text::tr("Song rule “%1”: %2").arg(songRuleText(rule), outlook.words));
        }
    }
}

void mendAfterImport(Station& station, const Station& before, Instant now, Account& account) {
    const Schedule old = logOf(before) != nullptr ? *logOf(before) : Schedule();
    plan::mend(station, now);
    const Schedule& log = *logOf(station);
    if (log.blocks.isEmpty()) {
        account.results.append(Text::tr("Log: no hour is planned yet."));
        return;
    }
    const plan::Changes changes = plan::changesBetween(old, log);
    account.results.append(Text::tr("Log: %1").arg(changes.isEmpty() ? Text::tr("no hour changed.")
                                                                     : plan::changesInWords(changes, log)));
    QHash<std::pair<QString, QDate>, int> known;
    for (const Unplaced& play : old.unplaced) {
        ++known[{play.order, play.day}];
    }
    std::ranges::copy_if(log.unplaced, std::back_inserter(account.unplaced),
                         [&](const Unplaced& play) { return --known[{play.order, play.day}] < 0; });
}

Account importInto(Station& station, const Call& call, const Delivery& delivery) {
    const Station before = station;
    Account account;
    importSettings(call, ensureLog(station), logOf(before) == nullptr, account);
    if (const QString renamed = renamedForLog(before, station); !renamed.isEmpty()) {
        account.results.prepend(renamed);
    }
    const Instant now = chosenNow(call, Timeline(logOf(station)->settings));
    const QList<Record> ordered = importLibrary(station, delivery.library, now, account);
    importClocks(station, delivery, account);
    const OrderMerge merge = mergeOrders(station, ordered + delivery.orders, now);
    account.add(Text::tr("Orders"), merge.orders);
    account.add(Text::tr("Their spots"), merge.spots);
    account.results += merge.files;
    if (merge.unordered > 0) {
        account.results.append(counted(merge.unordered,
                                       Text::tr("%1 new order has 0 plays, and was not booked."),
                                       Text::tr("%1 new orders have 0 plays, and were not booked.")));
    }
    account.skipped += merge.skipped;
    account.warnings += merge.warnings;
    if (call.has("strict") && !(account.skipped.isEmpty() && account.warnings.isEmpty())) {
        throw Error(account.skipped.isEmpty() ? account.warnings.first() : describe(account.skipped));
    }
    // What has become of the files is no fault of these inputs, so --strict does not stop at it.
    account.warnings += followFiles(station, toldProgress(Text::tr("Reading files")));
    if (call.has("analyse") && delivery.library.isEmpty() && delivery.orders.isEmpty()) {
        account.warnings += measureCuts(
            station.library, [](const Cut&) { return true; }, toldProgress(Text::tr("Measuring")));
    }
    const FileNews news = fileNewsBetween(before.library, station.library);
    account.warnings += news.warnings;
    if (!news.counts.isEmpty()) {
        account.results.append(Text::tr("Files: %1.").arg(news.counts));
    }
    importSongRules(station, delivery, account);
    mendAfterImport(station, before, now, account);
    return account;
}

int importFiles(const Call& call) {
    const QString path = call.arguments().first();
    if (path == u"-") {
        throw UsageError(Text::tr("import needs a file; a station cannot go to standard output"));
    }
    if (call.values("grid").size() > 1) {
        throw UsageError(Text::tr("--grid replaces the whole grid, so it takes one file"));
    }
    std::optional<StationFile> file;
    if (QFileInfo::exists(path)) {
        file.emplace(path,
                     call.has("dry-run") ? StationFile::IfMissing::Fail : StationFile::IfMissing::Create);
    }
    const Station before = file ? file->station() : Station();
    const Delivery delivery = readDelivery(call, logOf(before) != nullptr ? *logOf(before) : newSchedule({}));

    // First on a copy, so that a failure leaves no new file.
    Station after = before;
    Account account = importInto(after, call, delivery);
    tellWarnings(account.warnings);
    if (call.has("dry-run")) {
        account.results.append(Text::tr("This was a dry run: nothing was saved."));
    } else if (after != before) {
        const bool isNew = !file;
        StationFile& target = file ? *file : file.emplace(path, StationFile::IfMissing::Create);
        backUpBeforeEdit(target);
        target.update(
            [&](Station& station) {
                if (station == before) {
                    station = after;
                } else {
                    account = importInto(station, call, delivery);
                }
            },
            mendingAfterMerge(call));
        if (isNew) {
            tell(Text::tr("Made the station %1.").arg(path));
        }
    }
    reportSkipped(call, account.skipped);
    reportUnplaced(account.unplaced);
    print((account.results.join(u'\n') + u'\n').toUtf8());
    return 0;
}

} // namespace

Verb importVerb() {
    const Options own{
        {"library", Text::tr("Songs, shows and filler; a row with “at” is a fixed event. May be repeated."),
         "INPUT"},
        {"orders", Text::tr("Orders, with plays and “to” or “per”. May be repeated."), "INPUT"},
        {"clocks", Text::tr("A table of clock, slot, what, at, within and length. May be repeated."),
         "INPUT"},
        {"grid", Text::tr("A table of days, hours and clock, or a week of shows."), "INPUT"},
        {"song-rules",
         Text::tr("A table of tag, rule, value, within, days and hours. It replaces the song rules."),
         "INPUT"},
        {"dry-run", Text::tr("Say what would change, and save nothing.")}};
    Options settings = scheduleOptions();
    settings.removeIf([](const QCommandLineOption& option) {
        return !option.names().contains("zone") && !option.names().contains("algorithm");
    });
    return {
        .name = "import",
        .arguments = "STATION",
        .summary = Text::tr("Bring a library, orders, clocks and rules into a station, and mend its log."),
        .details = Text::tr(
            "Makes the station if it is missing. Known cuts and orders are updated; a clock, or the grid, is "
            "replaced whole. Each rule option changes only its own rule, and “off” ends it. The log changes "
            "in "
            "the fewest hours that it can, and never where it has aired or is locked. An order that makes no "
            "sense is listed and the rest go in; a clock or grid that cannot work stops the import."),
        .examples = {"import station.hourblock --library music.csv --orders orders.xlsx --clocks clocks.csv "
                     "--grid grid.csv --zone Europe/London --max-ads 12:00",
                     "import station.hourblock --orders late.csv --daypart Drive=16-19 --dry-run"},
        .options = own + settings + nowOptions() + ruleOptions() + inputOptions(),
        .run = importFiles};
}

} // namespace hourblock::cli

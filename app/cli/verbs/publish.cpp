#include "core/formats/write/publish.h"

#include "app/cli/console.h"
#include "app/cli/output_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/model/text.h"

#include <QDeadlineTimer>
#include <QThread>

namespace hourblock::cli {
namespace {

PlayoutFolder chosenFolder(const Call& call) {
    const auto format = call.parsed("format", [](const QString& name) { return &publishedFormat(name); });
    if (!format || call.value("output").isEmpty() || call.value("output") == u"-") {
        throw UsageError(Text::tr("publish needs --format and a folder after -o"));
    }
    return {call.value("output"), *format, writeOptions(call, **format)};
}

class Publisher {
public:
    explicit Publisher(const Call& call)
        : m_call(call), m_folder(chosenFolder(call)), m_file(call.arguments().first()) {
        if (call.has("now")) {
            m_clockSetBy =
                chosenNow(call, Timeline(chosenSchedule(call, m_file).settings)) - currentInstant();
        }
    }

    void publishOnce() {
        const Schedule schedule = chosenSchedule(m_call, m_file);
        const Publication publication =
            preparePublication(schedule, m_folder, currentInstant() + m_clockSetBy);
        publish(publication, m_folder);
        if (!std::exchange(m_owesResult, false) && publication.isUpToDate()) {
            return;
        }
        if (const QList<ExportWarning>& warnings = publication.changed.warnings; warnings != m_told) {
            std::ranges::for_each(m_told = warnings, tellWarning);
        }
        print(publicationInWords(schedule, publication).toUtf8() + '\n');
    }

    /// A share that is away or a log that has run out may be mended, so no failure ends it.
    [[noreturn]] void watch() {
        QString failure;
        for (QDeadlineTimer due(0);; QThread::msleep(200)) {
            try {
                if (due.hasExpired() || m_file.changedOnDisk()) {
                    // Also without a change: the folder may have lost a file.
                    due = QDeadlineTimer(std::chrono::minutes(1));
                    m_file.refresh();
                    publishOnce();
                    failure.clear();
                }
            } catch (const Error& error) {
                if (std::exchange(failure, messageOf(error)) != messageOf(error)) {
                    tell("hourblock-cli: " + failure);
                }
                m_owesResult = true;
                due = QDeadlineTimer(std::chrono::seconds(5));
            }
        }
    }

private:
    const Call& m_call;
    PlayoutFolder m_folder;
    StationFile m_file;
    Duration m_clockSetBy{};  ///< With --now, time goes on from there.
    bool m_owesResult = true; ///< Even if nothing has changed.
    QList<ExportWarning> m_told;
};

int publishStation(const Call& call) {
    Publisher publisher(call);
    if (call.has("watch")) {
        publisher.watch();
    }
    publisher.publishOnce();
    return 0;
}

} // namespace

Verb publishVerb() {
    const Options own{
        {"format", Text::tr("One of liquidsoap, m3u-hours, zara, ffplayout, rivendell, telvue."), "FORMAT"},
        {{"o", "output"}, Text::tr("The playout folder, which is made if missing."), "FOLDER"},
        {"watch", Text::tr("Keep running, and publish again whenever the station changes.")}};
    return {
        .name = "publish",
        .arguments = "STATION",
        .summary = Text::tr("Keep a playout folder up to date with the log."),
        .details = Text::tr(
            "Writes the files from the present hour on that differ from the folder's, each whole, and takes "
            "back those of hours that the log no longer has. Whatever would not air as scheduled is listed "
            "on standard error. The liquidsoap folder is played by the script station.liq."),
        .examples = {"publish station.hourblock --format liquidsoap -o /srv/playout --watch",
                     "publish station.hourblock --format m3u-hours --names %y%m%d.%H -o playlists"},
        .options = own + playoutOptions() + stationOptions() + nowOptions(),
        .run = publishStation};
}

} // namespace hourblock::cli

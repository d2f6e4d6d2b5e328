#include "core/formats/read/merge/library_merge.h"
#include "core/formats/read/reading.h"
#include "core/store/station_file.h"
#include "tests/support/scratch.h"

#include <QRegularExpression>
#include <QTextStream>

#include <benchmark/benchmark.h>
#include <quazipfile.h>

using namespace hourblock;

namespace {

constexpr int kCuts = 150'000;

struct Song {
    QString title;
    QString artist;
    QString file;
    int seconds = 0;

    explicit Song(int index)
        : title(QString("Café song number %1").arg(index)), artist(QString("Artist %1").arg(index % 9000)),
          file(QString("/srv/music/%1/Album %2/%3.mp3").arg(artist).arg(index / 12).arg(title)),
          seconds(120 + index % 240) {}
};

/// Writes `head`, then `row` for each song with %1 to %4 as its title, artist, file and seconds, then `foot`.
void writeText(const QString& path, const QString& head, const QString& row, const QString& foot = {}) {
    QFile file(path);
    file.open(QIODevice::WriteOnly);
    QTextStream out(&file);
    out << head;
    for (int index = 0; index < kCuts; ++index) {
        const Song song(index);
        out << row.arg(song.title, song.artist, song.file, QString::number(song.seconds));
    }
    out << foot;
}

void csv(const QString& path) {
    writeText(path, "Title;Artist;Album;Year;Length;Genre;Filename\n",
              "%1;%2;Greatest hits;1999;%4;Pop;%3\n");
}

void m3u(const QString& path) {
    writeText(path, "#EXTM3U\n", "#EXTINF:%4,%2 - %1\n%3\n");
}

void xspf(const QString& path) {
    writeText(path, "<playlist><trackList>\n",
              "<track><location>file://%3</location><title>%1</title><creator>%2</creator>"
              "<duration>%4</duration></track>\n",
              "</trackList></playlist>");
}

void json(const QString& path) {
    writeText(path, "[", R"({"title": "%1", "artist": "%2", "file": "%3", "seconds": %4},)", "{}]");
}

void xlsx(const QString& path) {
    const auto text = [](const QString& value) {
        return "<c t='inlineStr'><is><t>" + value + "</t></is></c>";
    };
    writeText(path,
              "<worksheet><row>" + text("Title") + text("Artist") + text("File") + text("Seconds") + "</row>",
              "<row>" + text("%1") + text("%2") + text("%3") + "<c><v>%4</v></c></row>", "</worksheet>");
    const QMap<QString, QByteArray> members{
        {"xl/workbook.xml", "<workbook><sheet name='Songs' id='r'/></workbook>"},
        {"xl/_rels/workbook.xml.rels", "<r><Relationship Id='r' Target='sheet.xml'/></r>"},
        {"xl/sheet.xml", test::contentsOf(path)}};
    QFile::remove(path);
    QuaZip zip(path);
    zip.open(QuaZip::mdCreate);
    for (const auto [name, content] : members.asKeyValueRange()) {
        QuaZipFile file(&zip);
        file.open(QIODevice::WriteOnly, QuaZipNewInfo(name));
        file.write(content);
    }
}

/// The process's peak since the last call, where Linux tells it; otherwise 0.
double takePeakMegabytes() {
    const QString status = test::contentsOf("/proc/self/status");
    if (QFile reset("/proc/self/clear_refs"); reset.open(QIODevice::WriteOnly)) {
        reset.write("5");
    }
    return QRegularExpression(R"(VmHWM:\s*(\d+))").match(status).captured(1).toDouble() / 1024;
}

/// From the file to the library on disk. With `again`, the library has all the cuts already.
void importLibrary(benchmark::State& state, void (*write)(const QString&), bool again) {
    const test::Scratch scratch;
    const QString path = scratch.path("library");
    write(path);
    StationFile file(scratch.path("station.hourblock"), StationFile::IfMissing::Create);
    const auto import = [&] {
        QList<Record> records = readPath(path).cuts;
        file.update([&](Station& station) { mergeIntoLibrary(station, records); });
    };
    if (again) {
        import();
    }
    takePeakMegabytes();
    for ([[maybe_unused]] const auto iteration : state) {
        import();
    }
    state.counters["peak_MB"] = takePeakMegabytes();
    if (file.station().library.size() != kCuts) {
        state.SkipWithError("Cuts were lost or doubled");
    }
}

void once(benchmark::internal::Benchmark* benchmark) {
    benchmark->Iterations(1)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(importLibrary, csv, csv, false)->Apply(once);
BENCHMARK_CAPTURE(importLibrary, csvAgain, csv, true)->Apply(once);
BENCHMARK_CAPTURE(importLibrary, m3u, m3u, false)->Apply(once);
BENCHMARK_CAPTURE(importLibrary, xspf, xspf, false)->Apply(once);
BENCHMARK_CAPTURE(importLibrary, json, json, false)->Apply(once);
BENCHMARK_CAPTURE(importLibrary, xlsx, xlsx, false)->Apply(once);

} // namespace

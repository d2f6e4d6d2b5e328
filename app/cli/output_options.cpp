#include "app/cli/output_options.h"

#include "app/cli/console.h"
#include "core/broadcast/text.h"
#include "core/formats/write/export.h"

namespace hourblock::cli {

Options outputOptions() {
    return {{"format", Text::tr("table (the default), json or csv."), "FORMAT"},
            {{"o", "output"}, Text::tr("Write to this file instead of standard output."), "PATH"},
            {"summary", Text::tr("Leave the blocks out.")}};
}

bool needsFonts(const Call& call) {
    return call.value("format") == u"pdf";
}

void checkOutputOptions(const Call& call) {
    call.parsed("format", [](const QString& format) { return findFormat(format).name; });
}

void writeResult(const Call& call, const QByteArray& bytes) {
    if (call.has("output") && call.value("output") != u"-") {
        saveFile(call.value("output"), bytes);
    } else {
        print(bytes);
    }
}

void writeSchedule(const Call& call, const Schedule& schedule) {
    const QString format = call.has("format") ? call.value("format") : "table";
    writeResult(call, render(schedule, format, {.summary = call.has("summary")}));
}

} // namespace hourblock::cli

#include "app/cli/input_options.h"

#include "app/cli/console.h"
#include "core/broadcast/text.h"
#include "core/formats/read/typed.h"

namespace hourblock::cli {

Options inputOptions() {
    return {{"kind", Text::tr("Read every cut as a programme or a commercial."), "KIND"},
            {"strict", Text::tr("Fail at a row that cannot be read instead of skipping it.")}};
}

ReadOptions readOptions(const Call& call) {
    return {.kind = call.parsed("kind", parseKind)};
}

void reportSkipped(const Call& call, const QList<Skipped>& skipped) {
    for (const Skipped& row : skipped) {
        const QString message =
            Text::tr("%1, line %2: %3").arg(row.source, QString::number(row.line), row.reason);
        if (call.has("strict")) {
            throw Error(message);
        }
        tell(Text::tr("Skipped %1").arg(message));
    }
}

Reading readInputs(const Call& call, const QStringList& paths) {
    const ReadOptions options = readOptions(call);
    Reading all;
    for (const QString& path : paths) {
        Reading reading = readPath(path, options);
        reportSkipped(call, reading.skipped);
        all.cuts = all.cuts.isEmpty() ? std::move(reading.cuts) : all.cuts + reading.cuts;
        all.skipped += reading.skipped;
    }
    return all;
}

} // namespace hourblock::cli

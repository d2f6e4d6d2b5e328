#pragma once

#include "tests/support/judges.h"
#include "tests/support/tones.h"

#include <unistd.h>

namespace hourblock::test {

/// Liquidsoap refuses to run as root, so root lends it the folder and the user nobody.
inline Verdict runLiquidsoap(const Scratch& scratch, const QString& script,
                             const QStringList& arguments = {}) {
    QFile::setPermissions(scratch.path(), QFile::Permissions(0x7777));
    QStringList call{"env", "HOME=" + scratch.path(), "liquidsoap",
                     scratch.write("test.liq", script.toUtf8()), "--"};
    if (geteuid() == 0) {
        call = QStringList{"/sbin/runuser", "-u", "nobody", "--"} + call;
    }
    return judge(call.first(), call.mid(1) + arguments);
}

/// The shipped station, with a tone of 2000 Hz for its studio and the file "heard" for its sound card. It
/// plays the folder "playout" and writes to "as-run".
struct Rehearsal {
    std::optional<Instant> from; ///< As fast as it can from then; without it, by the wall clock.
    Duration length{};
    QString jump = "0."; ///< Seconds added to the clock, as an expression of those streamed, `s`.
    QString eachFrame = "()";

    Verdict run(const Scratch& scratch) const {
        scratch.write("hourblock.liq", contentsOf(sourcePath("resources/liquidsoap/hourblock.liq")));
        QString script = QString::fromUtf8(contentsOf(sourcePath("resources/liquidsoap/station.liq")));
        script.replace("buffer(input())", "amplify(0.25, sine(2000.))");
        script.replace("output(radio)",
                       QString("radio = source.on_frame(radio, fun () -> begin %1; if radio.time() > %2. / "
                               "1000. then shutdown() end end)\n"
                               "output.file(%wav(mono, header=false), \"%3\", mean(radio))")
                           .arg(eachFrame, QString::number(length.count()), scratch.path("heard")));
        if (from) {
            script.replace("hourblock(as_run",
                           QString("hourblock(now=fun (s) -> %1. / 1000. + s + (%2), as_run")
                               .arg(from->time_since_epoch().count())
                               .arg(jump));
            script += "clock.assign_new(sync=\"none\", [radio])\n";
        }
        return runLiquidsoap(scratch, script, {scratch.path("playout"), scratch.path("as-run")});
    }
};

} // namespace hourblock::test

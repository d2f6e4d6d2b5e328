#include "core/formats/read/media/unfinished.h"

#include <QDateTime>
#include <QFile>

#include <thread>

#ifdef Q_OS_LINUX
#include <fcntl.h>

#include <csignal>
#endif

namespace hourblock::read {
namespace {

/// Linux refuses a lease on such a file. It tells only the file's owner, and only of writers on this
/// computer.
bool isOpenForWriting([[maybe_unused]] const QString& path) {
#ifdef Q_OS_LINUX
    QFile file(path);
    // A writer that comes during the lease raises a signal, and the default one would end the program.
    return file.open(QIODevice::ReadOnly) && fcntl(file.handle(), F_SETSIG, SIGURG) == 0 &&
           fcntl(file.handle(), F_SETLEASE, F_RDLCK) != 0 && errno == EAGAIN;
#else
    return false;
#endif
}

} // namespace

bool isUnfinished(const QString& path, const FileMark& glance) {
    using namespace std::chrono_literals;
    constexpr Duration kQuiet = 300ms;
    const Duration age = Instant(Duration(QDateTime::currentMSecsSinceEpoch())) - glance.changed;
    if (age >= 0ms && age < kQuiet) {
        std::this_thread::sleep_for(kQuiet - age);
    }
    // A share refuses leases for reasons of its own, so only a recent file is asked.
    return glanceAt(path) != glance || (age < 10min && isOpenForWriting(path));
}

} // namespace hourblock::read

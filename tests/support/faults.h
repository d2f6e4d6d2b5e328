#pragma once

#include <QFile>
#include <QFileInfo>

#include <sys/resource.h>
#include <unistd.h>

#include <csignal>

// Real faults of the disk, for as long as the object lives.

namespace hourblock::test {

/// No file of this process, or of one that it starts, can grow past `bytes`.
class FullDisk {
public:
    explicit FullDisk(qint64 bytes) {
        std::signal(SIGXFSZ, SIG_IGN);
        getrlimit(RLIMIT_FSIZE, &m_before);
        const rlimit limit{static_cast<rlim_t>(bytes), m_before.rlim_max};
        setrlimit(RLIMIT_FSIZE, &limit);
    }
    ~FullDisk() { setrlimit(RLIMIT_FSIZE, &m_before); }
    FullDisk(const FullDisk&) = delete;
    FullDisk& operator=(const FullDisk&) = delete;

private:
    rlimit m_before{};
};

/// Root may write anything, so a test run by root acts as the user nobody meanwhile.
class ReadOnlyFile {
public:
    explicit ReadOnlyFile(const QString& path)
        : m_path(path), m_before(QFile::permissions(path)), m_user(geteuid()) {
        constexpr uid_t kNobody = 65534;
        QFile::setPermissions(QFileInfo(path).path(), QFile::Permissions(0x7777));
        QFile::setPermissions(path, QFile::Permissions(0x4444));
        become(m_user == 0 ? kNobody : m_user);
    }
    ~ReadOnlyFile() {
        become(m_user);
        QFile::setPermissions(m_path, m_before);
    }
    ReadOnlyFile(const ReadOnlyFile&) = delete;
    ReadOnlyFile& operator=(const ReadOnlyFile&) = delete;

private:
    static void become(uid_t user) {
        if (seteuid(user) != 0) {
            qFatal("Cannot act as user %u", user);
        }
    }

    QString m_path;
    QFile::Permissions m_before;
    uid_t m_user;
};

} // namespace hourblock::test

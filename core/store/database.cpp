#include "core/store/database.h"

#include "core/model/text.h"

#include <QDir>
#include <QSqlDatabase>
#include <QSqlError>

#include <atomic>

namespace hourblock::inline store {
namespace {

/// How long to wait for another program's edit: longer than the longest plan takes.
constexpr int kBusyTimeoutMs = 120'000;

enum SqliteResult : quint8 {
    Busy = 5,
    ReadOnly = 8,
    IoError = 10,
    Corrupt = 11,
    Full = 13,
    CannotOpen = 14,
    NotADatabase = 26
};

QString newConnectionName() {
    static std::atomic<quint64> count;
    return QStringLiteral("hourblock-%1").arg(++count);
}

} // namespace

Database::Database(const QString& path) : m_path(path), m_connection(newConnectionName()) {
    QSqlError error;
    {
        QSqlDatabase connection = QSqlDatabase::addDatabase("QSQLITE", m_connection);
        // Absolute, so that a file named ":memory:" is a file.
        connection.setDatabaseName(QDir().absoluteFilePath(path));
        connection.setConnectOptions(QStringLiteral("QSQLITE_BUSY_TIMEOUT=%1").arg(kBusyTimeoutMs));
        if (connection.open()) {
            return;
        }
        error = connection.lastError();
    }
    close();
    throw failure(error);
}

Database::~Database() {
    close();
}

void Database::close() {
    m_statements.clear();
    QSqlDatabase::removeDatabase(m_connection);
}

QSqlQuery& Database::run(const QString& sql, const QVariantList& values) {
    auto found = m_statements.find(sql);
    if (found == m_statements.end()) {
        QSqlQuery prepared(QSqlDatabase::database(m_connection));
        prepared.setForwardOnly(true);
        if (!prepared.prepare(sql)) {
            throw failure(prepared.lastError());
        }
        found = m_statements.emplace(sql, std::move(prepared)).first;
    }
    QSqlQuery& query = found->second;
    for (int index = 0; index < values.size(); ++index) {
        query.bindValue(index, values[index]);
    }
    if (!query.exec()) {
        throw failure(query.lastError());
    }
    return query;
}

bool Database::next(QSqlQuery& rows) const {
    if (rows.next()) {
        return true;
    }
    if (rows.lastError().isValid()) {
        throw failure(rows.lastError());
    }
    return false;
}

QVariant Database::value(const QString& sql, const QVariantList& values) {
    QSqlQuery& rows = run(sql, values);
    QVariant first = next(rows) ? rows.value(0) : QVariant();
    rows.finish();
    return first;
}

Error Database::damaged(const QString& detail) const {
    return Error(Text::tr("%1 is damaged (%2); it was left untouched").arg(m_path, detail));
}

Error Database::failure(const QSqlError& error) const {
    const auto because = [this](const QString& cause) { return Error(m_path + ": " + cause); };
    switch (error.nativeErrorCode().toInt() & 0xFF) {
    case Busy:
        return because(Text::tr("another program keeps the file locked"));
    case ReadOnly:
        return because(Text::tr("the file or its folder is read-only"));
    case Full:
        return because(Text::tr("the disk is full"));
    case IoError:
        return because(Text::tr("the disk refused to read or write; it may be full"));
    case CannotOpen:
        return because(Text::tr("cannot open the file; its folder may be missing, read-only or full"));
    case Corrupt:
    case NotADatabase:
        return damaged(error.databaseText());
    default:
        return because(error.databaseText().isEmpty() ? error.text() : error.databaseText());
    }
}

Transaction::Transaction(Database& database, Mode mode) : m_database(database) {
    // EXTRA also syncs the folder, without which a power cut could undo the last commit.
    m_database.run("PRAGMA synchronous = EXTRA");
    m_database.run(mode == Mode::Write ? "BEGIN IMMEDIATE" : "BEGIN");
}

Transaction::~Transaction() {
    try {
        if (m_open) {
            m_database.run("ROLLBACK");
        }
    } catch (const Error&) { // NOLINT(bugprone-empty-catch)
        // After a disk fault SQLite has rolled back already.
    }
}

void Transaction::commit() {
    m_database.run("COMMIT");
    m_open = false;
}

} // namespace hourblock::inline store

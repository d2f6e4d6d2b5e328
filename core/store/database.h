#pragma once

#include "core/model/error.h"

#include <QSqlQuery>
#include <QVariant>

#include <map>

namespace hourblock::inline store {

/// A connection to an SQLite file, for one thread. Every failure throws Error, naming the file.
class Database {
public:
    explicit Database(const QString& path);
    ~Database();
    Database(const Database&) = delete;
    Database& operator=(const Database&) = delete;

    /// Runs a statement, prepared once for each text. The rows last until that text runs again.
    QSqlQuery& run(const QString& sql, const QVariantList& values = {});

    /// Steps to the next row. Unlike QSqlQuery::next(), it never mistakes a failure for the end.
    bool next(QSqlQuery& rows) const;

    /// The first cell of the first row, or an invalid value.
    QVariant value(const QString& sql, const QVariantList& values = {});

    const QString& path() const { return m_path; }
    Error damaged(const QString& detail) const;

private:
    Error failure(const QSqlError& error) const;
    void close();

    QString m_path;
    QString m_connection;
    std::map<QString, QSqlQuery> m_statements;
};

/// Rolls back at scope exit unless committed.
class Transaction {
public:
    enum class Mode : quint8 { Read, Write };

    Transaction(Database& database, Mode mode);
    ~Transaction();
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;

    void commit();

private:
    Database& m_database;
    bool m_open = true;
};

} // namespace hourblock::inline store

#include "core/formats/read/source/source.h"

#include "core/formats/read/source/limits.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace hourblock::read {
namespace {

QByteArray load(const QString& path) {
    if (QFileInfo(path).isDir()) {
        throw Error(Text::tr("it is a folder, which can only be read as audio"));
    }
    QFile file(path);
    if (!(path.isEmpty() ? file.open(stdin, QIODevice::ReadOnly) : file.open(QIODevice::ReadOnly))) {
        throw Error(file.errorString());
    }
    if (file.size() > kMostFileBytes) {
        refuse(Limit::FileSize);
    }
    // In pieces, because a pipe does not know its size.
    QByteArray bytes;
    bytes.reserve(file.size());
    for (QByteArray piece; bytes.size() <= kMostFileBytes && !(piece = file.read(1 << 20)).isEmpty();) {
        bytes += piece;
    }
    if (file.error() != QFile::NoError) {
        throw Error(file.errorString());
    }
    return bytes;
}

void refuseKnownBinary(const QByteArray& bytes) {
    if (bytes.startsWith("\xD0\xCF\x11\xE0")) {
        throw Error(Text::tr("it is an old or password-protected workbook; save it as xlsx or CSV"));
    }
    if (bytes.startsWith("%PDF-")) {
        throw Error(Text::tr("it is a PDF; copy its table and paste that instead"));
    }
    if (bytes.startsWith("\x1F\x8B")) {
        throw Error(Text::tr("it is compressed; unpack it first"));
    }
    if (bytes.startsWith("SQLite format 3")) {
        throw Error(Text::tr("it is a station file or another database, not a list of cuts"));
    }
}

/// Blanks the fence round text that was copied from Markdown, and keeps the lines' numbers.
void removeCodeFence(QString& text) {
    static const QRegularExpression fence(R"((?<![^\r\n])```\w* *(?![^\r\n]))");
    if (QStringView(text).trimmed().startsWith(u"```")) {
        text.remove(fence);
    }
}

} // namespace

Source::Source(const QString& path, QString encoding)
    : m_name(path == u"-" ? Text::tr("standard input") : path), m_path(path == u"-" ? QString() : path),
      m_encoding(std::move(encoding)) {
    if (path.isEmpty()) {
        m_bytes.emplace();
    }
}

Source::Source(QByteArray bytes, QString name, QString encoding)
    : m_name(std::move(name)), m_encoding(std::move(encoding)), m_bytes(std::move(bytes)) {}

QString Source::suffix() const {
    return QFileInfo(m_name).suffix().toLower();
}

const QByteArray& Source::bytes() {
    if (!m_bytes) {
        m_bytes = load(m_path);
    }
    if (m_bytes->size() > kMostFileBytes) {
        refuse(Limit::FileSize);
    }
    return *m_bytes;
}

QStringView Source::text() {
    if (!m_decoded) {
        refuseKnownBinary(bytes());
        m_decoded = decode(bytes(), m_encoding);
        m_bytes->clear();
        if (std::max(m_decoded->text.count(u'\n'), m_decoded->text.count(u'\r')) > kMostLines) {
            refuse(Limit::Lines);
        }
        removeCodeFence(m_decoded->text);
    }
    if (QStringView(m_decoded->text).trimmed().isEmpty()) {
        throw Error(Text::tr("it is empty"));
    }
    return m_decoded->text;
}

QStringView Source::start() {
    return text().trimmed().left(8192);
}

qsizetype lineEndAt(QStringView text, qsizetype at) {
    const QStringView rest = text.sliced(at);
    if (rest.startsWith(u'\n')) {
        return 1;
    }
    if (!rest.startsWith(u'\r')) {
        return 0;
    }
    if (rest.startsWith(u"\r\r\n")) {
        return 3;
    }
    return rest.startsWith(u"\r\n") ? 2 : 1;
}

void checkEntryCount(QStringView text) {
    qint64 entries = 0;
    for (Lines lines(text); text.size() > kMostRows && lines.next();) {
        if (const QStringView line = lines.text().trimmed();
            !line.isEmpty() && line[0] != u'#' && ++entries > kMostRows) {
            refuse(Limit::Rows);
        }
    }
}

bool Lines::next() {
    if (m_at >= m_text.size()) {
        return false;
    }
    const auto* end =
        std::find_if(m_text.begin() + m_at, m_text.end(), [](QChar c) { return c == u'\n' || c == u'\r'; });
    m_line = QStringView(m_text.begin() + m_at, end);
    m_at += m_line.size();
    m_at += lineEndAt(m_text, m_at);
    ++m_number;
    if (m_line.size() > kMostCellCharacters) {
        refuse(Limit::CellSize, m_number);
    }
    return true;
}

} // namespace hourblock::read

#pragma once

#include "core/formats/read/source/collector.h"

#include <QBuffer>
#include <QXmlStreamReader>

namespace hourblock::read {

/// Steps through elements by their local names, within the limits on nesting and cell size.
class Xml {
public:
    /// Mends what real files get wrong: bare ampersands, control characters, a wrong declaration. A
    /// document type is dropped, so no entity is ever expanded or fetched.
    explicit Xml(QStringView text);
    Xml(QIODevice* device, qint64 size);

    /// Moves to the next element at any depth inside the one that was current at `depth`.
    bool nextWithin(int depth);
    bool next() { return nextWithin(0); }

    int depth() const { return m_depth; }
    QStringView name() const { return withoutPrefix(m_reader.qualifiedName()); }
    QXmlStreamAttributes attributes() const { return m_reader.attributes(); }
    QString attribute(QStringView localName) const;

    /// All the text inside the current element, which this leaves.
    QString text();

    int line() const { return static_cast<int>(m_reader.lineNumber()); }
    double fraction() const {
        return static_cast<double>(m_reader.characterOffset()) / static_cast<double>(m_size + 1);
    }
    bool failed() const { return m_reader.hasError(); }
    QString failure() const { return m_reader.errorString(); }

    /// Reports a document that broke off, so that its unread rest does not vanish silently.
    void reportFailure(Collector& collector) const;

private:
    /// Namespaces are not resolved, because real files use prefixes that they never declare.
    static QStringView withoutPrefix(QStringView name) { return name.sliced(name.indexOf(u':') + 1); }

    QXmlStreamReader::TokenType advance();
    bool atEnd() const;

    QBuffer m_mended; ///< Through a device the reader decodes piece by piece, and not all at once.
    QXmlStreamReader m_reader;
    qint64 m_size;
    int m_depth = 0;
};

/// The local name of the first element in the start of a document; empty when it is not XML.
QString rootElement(QStringView start);

} // namespace hourblock::read

#include "core/formats/write/text/text_table.h"

namespace hourblock {
namespace {

/// The cells that a terminal gives a character: none for an accent, two for East Asian scripts and emoji.
int cellsOf(char32_t character) {
    switch (QChar::category(character)) {
    case QChar::Mark_NonSpacing:
    case QChar::Mark_Enclosing:
    case QChar::Other_Format:
        return 0;
    default:
        break;
    }
    const auto within = [character](char32_t first, char32_t last) {
        return character >= first && character <= last;
    };
    const bool wide = within(0x2E80, 0xA4CF) || within(0xAC00, 0xD7A3) || within(0xF900, 0xFAFF) ||
                      within(0xFF01, 0xFF60) || within(0x1F300, 0x1FAFF) || within(0x20000, 0x3FFFD);
    return wide ? 2 : 1;
}

qsizetype widthOf(const QString& text) {
    qsizetype width = 0;
    for (const char32_t character : text.toUcs4()) {
        width += cellsOf(character);
    }
    return width;
}

} // namespace

QString oneLine(QString text) {
    for (QChar& character : text) {
        if (character.category() == QChar::Other_Control || character == QChar::LineSeparator ||
            character == QChar::ParagraphSeparator) {
            character = u' ';
        }
    }
    return text;
}

void TextTable::add(QStringList cells) {
    m_widths.resize(std::max(m_widths.size(), cells.size()));
    for (qsizetype column = 0; column < cells.size(); ++column) {
        cells[column] = oneLine(cells[column]);
        m_widths[column] = std::max(m_widths[column], widthOf(cells[column]));
    }
    m_rows.append(std::move(cells));
}

QString TextTable::text(int indent) const {
    QString text;
    for (const QStringList& row : m_rows) {
        text += QString(indent, u' ');
        for (qsizetype column = 0; column < row.size(); ++column) {
            const QString padding(m_widths[column] - widthOf(row[column]), u' ');
            const bool right = column < m_alignments.size() && m_alignments[column] == 'r';
            text += (right ? padding + row[column] : row[column] + padding) + "  ";
        }
        while (text.endsWith(u' ')) {
            text.chop(1);
        }
        text += u'\n';
    }
    return text;
}

} // namespace hourblock

#include "core/model/library_index.h"

#include <algorithm>
#include <string_view>

namespace hourblock {
namespace {

QByteArray folded(const QString& text) {
    return text.normalized(QString::NormalizationForm_KD)
        .removeIf([](QChar character) { return character.category() == QChar::Mark_NonSpacing; })
        .toCaseFolded()
        .toUtf8();
}

std::string_view viewOf(const QByteArray& bytes) {
    return {bytes.begin(), bytes.end()};
}

} // namespace

LibraryIndex::LibraryIndex(QList<Cut> cuts) : m_cuts(std::move(cuts)) {
    m_texts.reserve(m_cuts.size());
    for (const Cut& cut : std::as_const(m_cuts)) {
        m_texts << folded(QStringList{cut.title, cut.artist, cut.advertiser, cut.category, cut.cart,
                                      cut.details->series, cut.details->tags.join(u' ')}
                              .join(u' '));
    }
}

QList<int> LibraryIndex::search(const QString& query) const {
    const QByteArrayList words = folded(query).simplified().split(' ');
    QList<int> found;
    for (int index = 0; index < m_texts.size(); ++index) {
        const std::string_view text = viewOf(m_texts[index]);
        if (std::ranges::all_of(words, [text](const QByteArray& word) {
                return text.find(viewOf(word)) != std::string_view::npos;
            })) {
            found << index;
        }
    }
    return found;
}

} // namespace hourblock

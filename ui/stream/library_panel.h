#pragma once

#include "core/model/library_index.h"
#include "ui/common/background.h"

#include <QLineEdit>

namespace hourblock {

class Document;
class Label;
class RowList;

/// The station's cuts, to search and to send into the stream.
class LibraryPanel : public QWidget {
    Q_OBJECT

public:
    explicit LibraryPanel(Document& document);

protected:
    void showEvent(QShowEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void followDocument();
    void search();

    QList<CutId> selectedIds() const;

    Document& m_document;
    QLineEdit* m_query;
    RowList* m_list;
    Label* m_count;
    QList<Cut> m_asked;
    LibraryIndex m_index;
    QList<int> m_found;
    BackgroundJob<LibraryIndex> m_indexing;
};

} // namespace hourblock

#pragma once

#include "core/model/cut.h"

#include <QWidget>

namespace hourblock {

class Document;
class Label;
class RowList;

/// "Up next": the cuts that have not arrived yet.
class WaitingPanel : public QWidget {
    Q_OBJECT

public:
    explicit WaitingPanel(Document& document);

private:
    void followDocument();
    bool replaceWaiting(const QString& text, const QList<Cut>& seen, const QList<Cut>& edited);
    void editRow(int row);
    void removeSelected();
    void moveSelected(int beforeRow);

    Document& m_document;
    RowList* m_list;
    Label* m_count;
    QList<Cut> m_cuts;
};

} // namespace hourblock

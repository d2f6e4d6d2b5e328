#pragma once

#include "ui/stream/cut_dialog.h"

#include <QWidget>

namespace hourblock {

class Label;
class RowList;

/// A dialog's own list of orders or of fixed events, with the buttons that add to it and change it.
class BookedList : public QWidget {
    Q_OBJECT

public:
    BookedList(CutRole role, const QList<Cut>& cuts);

    const QList<Cut>& cuts() const { return m_cuts; }
    void setCuts(const QList<Cut>& cuts);

private:
    bool holdsOrders() const { return m_role == CutRole::Order; }
    void addOne();
    void addFromFiles();
    void editRow(int row);

    CutRole m_role;
    QList<Cut> m_cuts;
    RowList* m_list;
    Label* m_count;
};

} // namespace hourblock

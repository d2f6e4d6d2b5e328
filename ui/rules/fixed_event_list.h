#pragma once

#include "core/model/rules.h"

#include <QWidget>

namespace hourblock {

class RowList;

/// A dialog's own list of fixed events, with the buttons that add to it and change it.
class FixedEventList : public QWidget {
    Q_OBJECT

public:
    explicit FixedEventList(const QList<FixedEvent>& events);

    const QList<FixedEvent>& events() const { return m_events; }

private:
    void setEvents(const QList<FixedEvent>& events);
    void addFromFiles();
    void editRow(int row);

    QList<FixedEvent> m_events;
    RowList* m_list;
};

} // namespace hourblock

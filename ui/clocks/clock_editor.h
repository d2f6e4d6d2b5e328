#pragma once

#include "core/report/turnover.h"

#include <QWidget>

namespace hourblock {

class Dial;
class Document;
class Label;
class RowList;

/// One clock's slots as a list beside its dial. Each change is an edit of its own.
class ClockEditor : public QWidget {
    Q_OBJECT

public:
    explicit ClockEditor(Document& document);

    /// A name that the log has no clock of stands for the default one.
    void showClock(const Schedule& log, const QString& name, const report::Stocks& stocks);

private:
    int currentSlot() const;

    /// Throws Error or Cancelled.
    void setFrame(const QString& step, const QList<Slot>& frame, int selected);
    void askForSlot(bool isNew);
    void moveSlot(int direction);
    void removeSlot();

    Document& m_document;
    Clock m_clock;
    Dial* m_dial;
    RowList* m_list;
    Label* m_problems;
    QAction* m_add = nullptr;
};

} // namespace hourblock

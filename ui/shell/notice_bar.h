#pragma once

#include "ui/common/card.h"

#include <QTimer>

namespace hourblock {

class Document;
class Label;

/// Says, without stopping the work, why an edit was refused or is not on disk.
class NoticeBar : public Card {
    Q_OBJECT

public:
    NoticeBar(Document& document, QAction* saveElsewhere);

private:
    void showRefusal(const QString& reason);
    void refresh();

    Document& m_document;
    Label* m_text;
    QList<QWidget*> m_whenUnsaved;
    QWidget* m_dismiss;
    QString m_refusal;
    QTimer m_expiry;
};

} // namespace hourblock

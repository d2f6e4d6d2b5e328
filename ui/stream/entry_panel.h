#pragma once

#include "core/model/cut.h"

#include <QLineEdit>

namespace hourblock {

class Document;
class Label;

/// Where a title and a length are typed, and sent in with one key.
class EntryPanel : public QWidget {
    Q_OBJECT

public:
    explicit EntryPanel(Document& document);

signals:
    /// Rows of a table were pasted into the field.
    void rowsPasted();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void send(Kind kind, bool toWaiting);
    void showHelp();

    Document& m_document;
    QLineEdit* m_field;
    Label* m_message;
};

} // namespace hourblock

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
    enum class Into : quint8 {
        Stream,
        Plan ///< What arrives late there is nearly always a spot, so Enter sends one.
    };

    EntryPanel(Document& document, Into into);

signals:
    /// Rows of a table were pasted into the field.
    void rowsPasted();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QLayout* makeButtons();
    void send(Kind kind, bool toWaiting);
    void showHelp();

    Document& m_document;
    Into m_into;
    QLineEdit* m_field;
    Label* m_message;
};

} // namespace hourblock

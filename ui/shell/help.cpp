#include "ui/shell/help.h"

#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/common/scrolling.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFile>
#include <QMessageBox>
#include <QTextBrowser>

namespace hourblock {
namespace {

/// The manual's own page, so that the two cannot drift apart.
void showWordsAndKeys(QWidget* window) {
    QFile page(":/docs/words-and-keys.md");
    page.open(QIODevice::ReadOnly);
    QDialog dialog(window);
    dialog.setWindowTitle(Text::tr("Words and Keys"));
    auto* text = new QTextBrowser;
    text->setAccessibleName(dialog.windowTitle());
    text->setMarkdown(QString::fromUtf8(page.readAll()));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(text);
    column->addWidget(buttons);
    dialog.resize(QSize(760, 600).boundedTo(roomOn(window->screen())));
    dialog.exec();
}

} // namespace

void fillHelpMenu(QMenu* menu, QWidget* window) {
    menu->addAction(makeAction(menu, Text::tr("&Words and Keys"), Qt::Key_F1,
                               Text::tr("What the terms mean, and how to do it all from the keyboard"),
                               [window] { showWordsAndKeys(window); }));
    menu->addAction(Text::tr("&About Hourblock"), window, [window] {
        QMessageBox::about(
            window, Text::tr("About Hourblock"),
            Text::tr(
                "Hourblock %1\n\nA live scheduler for radio and TV. Its algorithms and bounds follow Balogh, "
                "Békési, Dósa, Epstein, Kellerer and Tuza, “Online Results for Black and White Bin Packing”.")
                .arg(QCoreApplication::applicationVersion()));
    });
    menu->addAction(Text::tr("About &Qt"), window, [window] { QMessageBox::aboutQt(window); });
}

} // namespace hourblock

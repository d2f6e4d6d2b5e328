#include "ui/clocks/slot_words.h"

#include "core/model/text.h"

namespace hourblock {

QString slotStartText(Duration at) {
    using namespace std::chrono_literals;
    const QString minutes = u':' + QString::number(at / 1min).rightJustified(2, u'0');
    return at % 1min == 0ms ? minutes : minutes + formatDuration(at % 1min).mid(1);
}

QString slotTimeText(const Slot& slot) {
    using namespace std::chrono_literals;
    if (!slot.at || slot.within == 0ms) {
        return slot.at ? slotStartText(*slot.at) : QString();
    }
    return slotStartText(*slot.at) + " ± " +
           (slot.within % 1min == 0ms ? QString::number(slot.within / 1min) : formatDuration(slot.within));
}

QString slotInWords(const Slot& slot) {
    const QString songs =
        slot.what.isEmpty() ? Text::tr("any") : QString(slot.what).replace(u'=', u' ').replace(u';', u',');
    const QString episodes =
        QStringList{{}, Text::tr(", shuffled"), Text::tr(", a repeat"), Text::tr(", the newest")}.at(
            static_cast<int>(slot.episodes));
    switch (slot.kind) {
    case SlotKind::Song:
        return Text::tr("Song: %1").arg(songs);
    case SlotKind::Music:
        return Text::tr("Music: %1").arg(songs);
    case SlotKind::Live:
        return slot.what.isEmpty() ? Text::tr("Live") : Text::tr("Live: %1").arg(slot.what);
    case SlotKind::Break:
        return Text::tr("Break, up to %1").arg(formatDuration(slot.length));
    case SlotKind::Show:
        return Text::tr("Show: %1%2").arg(slot.what, episodes) +
               (slot.length > Duration() ? ", " + formatDuration(slot.length) : QString());
    case SlotKind::Ident:
        return Text::tr("Ident: %1").arg(songs);
    case SlotKind::Shows:
        return Text::tr("Shows: %1%2, in steps of %3").arg(slot.what, episodes, formatDuration(slot.length));
    default:
        return slot.what;
    }
}

} // namespace hourblock

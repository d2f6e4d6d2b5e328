#include "core/formats/read/media/findings.h"

#include <QFile>

#include <MediaInfo/MediaInfo.h>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;
using MediaInfoLib::Stream_Audio;
using MediaInfoLib::Stream_General;
using MediaInfoLib::Stream_Menu;
using MediaInfoLib::Stream_Video;

/// MediaInfo is handed the bytes and never the name, so it follows no reference to another file or a network.
class Container {
public:
    enum class Depth : quint8 { Headers, EveryFrame };

    Container(const QString& path, Depth depth, const Pulse& pulse) {
        constexpr std::size_t kFinished = 8;
        constexpr auto kGoOn = static_cast<quint64>(-1);
        QFile file(path);
        if (!file.open(QIODevice::ReadOnly)) {
            return;
        }
        m_info.Option(L"File_ParseSpeed", depth == Depth::Headers ? L"0" : L"1");
        m_info.Open_Buffer_Init(file.size(), 0);
        // Given a whole file at once, it finishes without going back for the chapters.
        const qint64 piece = std::min<qint64>(1 << 16, file.size() / 2 + 1);
        // A damaged index can send it round in circles.
        for (qint64 allowance = 3 * file.size() + (1 << 20); allowance > 0;) {
            pulse();
            const QByteArray bytes = file.read(piece);
            allowance -= bytes.size();
            if (bytes.isEmpty() || (m_info.Open_Buffer_Continue(
                                        reinterpret_cast<const uchar*>(bytes.constData()), bytes.size()) &
                                    kFinished) != 0) {
                break;
            }
            if (const quint64 place = m_info.Open_Buffer_Continue_GoTo_Get(); place != kGoOn) {
                if (place > quint64(file.size()) || !file.seek(qint64(place))) {
                    break;
                }
                m_info.Open_Buffer_Init(file.size(), place);
            }
        }
        m_info.Open_Buffer_Finalize();
    }

    QString format() { return text(Stream_General, L"Format"); }

    /// The picture's, since sound comes in frames that end a little later.
    Duration length() {
        const Duration picture = lengthOf(Stream_Video);
        const Duration sound = lengthOf(Stream_Audio);
        // In a program stream the last pictures may have no time of their own.
        const Duration slack = format() == u"MPEG-PS" ? 0ms : 100ms;
        const Duration longest = picture > 0ms && sound <= picture + slack ? picture : sound;
        const bool plays = m_info.Count_Get(Stream_Video) + m_info.Count_Get(Stream_Audio) > 0;
        return longest == 0ms && plays ? lengthOf(Stream_General) : longest;
    }

    void takeTags(Findings& found) {
        for (std::size_t field = 0; field < m_info.Count_Get(Stream_General, 0); ++field) {
            if (const std::wstring value = m_info.Get(Stream_General, 0, field); !value.empty()) {
                found.addTag(nameOf(Stream_General, 0, field), QString::fromStdWString(value));
            }
        }
    }

    /// A menu names each chapter by its start. In MP4, Chapters_Pos_Begin points at other fields.
    void takeChapters(Findings& found) {
        for (std::size_t menu = 0; menu < m_info.Count_Get(Stream_Menu) && found.chapters.isEmpty(); ++menu) {
            for (std::size_t field = 0; field < m_info.Count_Get(Stream_Menu, menu); ++field) {
                if (const QTime start =
                        QTime::fromString(nameOf(Stream_Menu, menu, field), Qt::ISODateWithMs);
                    start.isValid()) {
                    found.chapters.append(Duration(start.msecsSinceStartOfDay()));
                }
            }
        }
    }

private:
    QString text(MediaInfoLib::stream_t kind, const wchar_t* name) {
        return QString::fromStdWString(m_info.Get(kind, 0, name));
    }

    QString nameOf(MediaInfoLib::stream_t kind, std::size_t number, std::size_t field) {
        return QString::fromStdWString(m_info.Get(kind, number, field, MediaInfoLib::Info_Name));
    }

    Duration lengthOf(MediaInfoLib::stream_t kind) {
        const double ms = text(kind, L"Duration").toDouble();
        return Duration(ms > 0 && ms < 1e12 ? qRound64(ms) : 0);
    }

    MediaInfoLib::MediaInfo m_info;
};

} // namespace

void readContainer(const QString& path, Findings& found, const Pulse& pulse) {
    Container headers(path, Container::Depth::Headers, pulse);
    headers.takeTags(found);
    headers.takeChapters(found);
    found.length = headers.length();
    // Bare AAC and a recording that was never closed state no length.
    if (headers.format() == u"ADTS" || (found.length == 0ms && !headers.format().isEmpty())) {
        found.length = Container(path, Container::Depth::EveryFrame, pulse).length();
    }
}

} // namespace hourblock::read

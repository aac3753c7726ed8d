// Groups of ad hoc stations sending to one receiver in ns-3.37; prints one JSON line.
// Groups may differ and may be hidden from each other. Every node is a threshold receiver, and
// the links to the receiver may fade and be noisy. See ../README.md.
#include "ns3/core-module.h"
#include "ns3/mobility-module.h"
#include "ns3/network-module.h"
#include "ns3/propagation-module.h"
#include "ns3/wifi-module.h"

#include <cmath>
#include <cstdio>
#include <ctime>
#include <deque>
#include <set>
#include <sstream>

using namespace ns3;

// ns-3.37 sends DSSS frames to its built-in error curves whatever model is installed. This
// definition takes the place of the shared library's, so that 802.11b gets the threshold too.
double ErrorRateModel::GetChunkSuccessRate(WifiMode mode, const WifiTxVector& v, double sinr,
                                           uint64_t bits, uint8_t antennas, WifiPpduField field,
                                           uint16_t staId) const
{
    return DoGetChunkSuccessRate(mode, v, sinr, bits, antennas, field, staId);
}

namespace
{
constexpr double txDbm = 16, strongDbm = -50, stationThresholdDb = 4, noiseFigureDb = 7;

std::string standard = "b", groupList, hiddenList;
double seconds = 100, warmup = 2, nakagami = 0, thresholdDb = 4, snrDb = 90;
uint32_t retryLimit = 7, queueSize = 50, seed = 1;
bool rts = false, qos = false, trace = false;
uint64_t thresholdCalls = 0, deliveredBytes = 0;

// The payload survives if its SINR stays above the threshold. The PHY header always passes, so
// a node that has detected a preamble stays with that frame to its end.
class ThresholdErrorModel : public ErrorRateModel
{
  public:
    explicit ThresholdErrorModel(double db) : threshold(DbToRatio(db)) {}

  private:
    double DoGetChunkSuccessRate(WifiMode, const WifiTxVector&, double sinr, uint64_t, uint8_t,
                                 WifiPpduField field, uint16_t) const override
    {
        thresholdCalls++;
        return field != WIFI_PPDU_FIELD_DATA || sinr > threshold;
    }

    double threshold;
};

// Fades each frame that reaches the receiver, and no other.
class UplinkFading : public PropagationLossModel
{
  public:
    UplinkFading(Ptr<MobilityModel> receiver, double m)
        : receiver(receiver), law(CreateObject<NakagamiPropagationLossModel>())
    {
        for (auto name : {"m0", "m1", "m2"})
            law->SetAttribute(name, DoubleValue(m));
    }

  private:
    double DoCalcRxPower(double dbm, Ptr<MobilityModel> from, Ptr<MobilityModel> to) const override
    {
        return to == receiver ? law->CalcRxPower(dbm, from, to) : dbm;
    }

    int64_t DoAssignStreams(int64_t stream) override { return law->AssignStreams(stream); }

    Ptr<MobilityModel> receiver;
    Ptr<PropagationLossModel> law;
};

// Drops a frame after retryLimit failures, of its RTS or of itself. Left alone, ns-3.37 never
// drops a frame for failed RTSs.
class OneCounterManager : public ConstantRateWifiManager
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId id = TypeId("OneCounterManager")
                               .SetParent<ConstantRateWifiManager>()
                               .AddConstructor<OneCounterManager>();
        return id;
    }

  private:
    // Asked once after each failure.
    bool DoNeedRetransmission(WifiRemoteStation*, Ptr<const Packet>, bool) override
    {
        failures = (failures + 1) % retryLimit;
        return failures > 0;
    }

    void DoReportDataOk(WifiRemoteStation*, double, WifiMode, double, uint16_t, uint8_t) override
    {
        failures = 0;
    }

    uint32_t failures = 0;
};

struct Totals
{
    uint64_t acked = 0, rtsFailed = 0, dataFailed = 0, retryDrops = 0, queueDrops = 0;
    double delay = 0;
};

struct Group
{
    std::string name;
    uint32_t stations, payload, window, stages, aifsn;
    double dataMbps, rate;
    Totals total;
};

struct Station
{
    Group* group = nullptr;
    Ptr<Socket> socket;
    Ptr<WifiMacQueue> queue;
    Ptr<ExponentialRandomVariable> gap;
    std::deque<Time> arrivals; // mirrors the MAC queue

    void Offer()
    {
        uint32_t before = queue->GetNPackets();
        // A QoS header is 2 bytes longer; keep the air time the same.
        socket->Send(Create<Packet>(group->payload - (qos ? 2 : 0)));
        if (queue->GetNPackets() > before)
            arrivals.push_back(Simulator::Now());
        else
            group->total.queueDrops++;
    }

    void PoissonArrival()
    {
        Offer();
        Simulator::Schedule(Seconds(gap->GetValue()), &Station::PoissonArrival, this);
    }

    // A saturated station holds two frames and replaces each one that leaves.
    void HeadLeft()
    {
        arrivals.pop_front();
        if (group->rate == 0)
            Simulator::ScheduleNow(&Station::Offer, this);
    }

    void Acked(Ptr<const WifiMpdu>)
    {
        group->total.acked++;
        group->total.delay += (Simulator::Now() - arrivals.front()).GetSeconds();
        HeadLeft();
    }

    void Dropped(WifiMacDropReason why, Ptr<const WifiMpdu>)
    {
        if (why == WIFI_MAC_DROP_FAILED_ENQUEUE)
            return;
        NS_ABORT_MSG_IF(why != WIFI_MAC_DROP_REACHED_RETRY_LIMIT, "a frame expired");
        group->total.retryDrops++;
        HeadLeft();
    }

    void RtsFailed(Mac48Address) { group->total.rtsFailed++; }
    void DataFailed(Mac48Address) { group->total.dataFailed++; }
};

void Drain(Ptr<Socket> socket)
{
    while (auto packet = socket->Recv())
        deliveredBytes += packet->GetSize();
}

void TraceTx(uint32_t node, WifiPhyBand band, WifiConstPsduMap psdus, WifiTxVector v, double)
{
    auto psdu = psdus.begin()->second;
    fprintf(stderr, "%.3f %u TX %s %.3f nav=%ld\n", Simulator::Now().GetNanoSeconds() / 1e3, node,
            psdu->GetHeader(0).GetTypeString(),
            WifiPhy::CalculateTxDuration(psdus, v, band).GetNanoSeconds() / 1e3,
            psdu->GetDuration().GetMicroSeconds());
}

void TraceBackoff(uint32_t node, uint32_t slots, uint8_t)
{
    fprintf(stderr, "%.3f %u BACKOFF %u\n", Simulator::Now().GetNanoSeconds() / 1e3, node, slots);
}

std::string ModeName(double mbps)
{
    return (standard == "a" ? "OfdmRate" : "DsssRate") +
           (mbps == 5.5 ? "5_5" : std::to_string(int(mbps))) + "Mbps";
}

// "a:b,c:d" gives the records "a b" and "c d".
std::vector<std::string> Records(std::string list)
{
    std::replace(list.begin(), list.end(), ':', ' ');
    std::vector<std::string> records;
    std::istringstream in(list);
    for (std::string record; std::getline(in, record, ',');)
        records.push_back(record);
    return records;
}
} // namespace

int main(int argc, char** argv)
{
    CommandLine cmd;
    cmd.AddValue("standard", "b (DSSS, long preamble) or a (OFDM)", standard);
    cmd.AddValue("groups", "name:stations:Mbps:payload:window:stages:aifsn:arrivals,... "
                           "(arrivals per second and station; 0 is saturated)", groupList);
    cmd.AddValue("hidden", "name:name,... pairs of groups that do not hear each other", hiddenList);
    cmd.AddValue("retryLimit", "attempts of a frame, failed RTSs included", retryLimit);
    cmd.AddValue("rts", "RTS/CTS before every data frame", rts);
    cmd.AddValue("qos", "count backoff as EDCA does", qos);
    cmd.AddValue("queue", "MAC queue in frames, the one in service included", queueSize);
    cmd.AddValue("nakagami", "m on the links to the receiver; 0 is no fading", nakagami);
    cmd.AddValue("thresholdDb", "SINR that the receiver needs", thresholdDb);
    cmd.AddValue("snrDb", "mean SNR at the receiver", snrDb);
    cmd.AddValue("seconds", "measured simulated time", seconds);
    cmd.AddValue("warmup", "simulated time before measuring", warmup);
    cmd.AddValue("seed", "ns-3 run number", seed);
    cmd.AddValue("trace", "write frames and backoffs to stderr", trace);
    cmd.Parse(argc, argv);
    NS_ABORT_MSG_IF(standard != "a" && standard != "b", "standard must be a or b");
    NS_ABORT_MSG_IF(retryLimit == 0, "the retry limit must be 1 or more");
    NS_ABORT_MSG_IF(queueSize < 3, "the queue must hold 3 frames or more");

    std::deque<Group> groups;
    std::deque<Station> all(1); // node 0 receives
    std::set<std::string> names;
    for (auto& record : Records(groupList))
    {
        Group& g = groups.emplace_back();
        std::istringstream in(record);
        in >> g.name >> g.stations >> g.dataMbps >> g.payload >> g.window >> g.stages >> g.aifsn >>
            g.rate;
        NS_ABORT_MSG_IF(!in || !names.insert(g.name).second, "bad group: " << record);
        for (uint32_t k = 0; k < g.stations; k++)
            all.emplace_back().group = &g;
    }
    NS_ABORT_MSG_IF(all.size() == 1, "no stations; give --groups");
    std::set<std::pair<std::string, std::string>> hidden;
    for (auto& record : Records(hiddenList))
    {
        std::string a, b;
        std::istringstream(record) >> a >> b;
        NS_ABORT_MSG_IF(!names.count(a) || !names.count(b), "bad hidden pair: " << record);
        hidden.insert({{a, b}, {b, a}});
    }

    RngSeedManager::SetRun(seed);
    Config::SetDefault("ns3::WifiMacQueue::MaxDelay", TimeValue(Seconds(2 * (warmup + seconds))));
    Config::SetDefault("ns3::WifiMacQueue::MaxSize",
                       QueueSizeValue(QueueSize(QueueSizeUnit::PACKETS, queueSize)));

    NodeContainer nodes(all.size());
    MobilityHelper().Install(nodes); // all at the origin, so there is no propagation delay
    auto place = [&](uint32_t i) { return nodes.Get(i)->GetObject<MobilityModel>(); };

    // ns-3.37 takes the noise over 20 MHz for both standards.
    double noiseDbm = WToDbm(1.3803e-23 * 290 * 20e6) + noiseFigureDb;
    double uplinkDbm = noiseDbm + snrDb;
    auto loss = CreateObject<MatrixPropagationLossModel>();
    loss->SetDefaultLoss(txDbm - strongDbm);
    for (uint32_t i = 1; i < all.size(); i++)
    {
        loss->SetLoss(place(i), place(0), txDbm - uplinkDbm, false);
        for (uint32_t j = 1; j < i; j++)
            if (hidden.count({all[i].group->name, all[j].group->name}))
                loss->SetLoss(place(i), place(j), 1000);
    }
    if (nakagami > 0)
        loss->SetNext(CreateObject<UplinkFading>(place(0), nakagami));
    auto channel = CreateObject<YansWifiChannel>();
    channel->SetPropagationLossModel(loss);
    channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());

    YansWifiPhyHelper phy;
    phy.SetChannel(channel);
    phy.Set("TxPowerStart", DoubleValue(txDbm));
    phy.Set("TxPowerEnd", DoubleValue(txDbm));
    phy.Set("RxNoiseFigure", DoubleValue(noiseFigureDb));
    phy.Set("RxSensitivity", DoubleValue(-300)); // deep fades still interfere
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac", "QosSupported", BooleanValue(qos));
    WifiHelper wifi;
    wifi.SetStandard(standard == "a" ? WIFI_STANDARD_80211a : WIFI_STANDARD_80211b);
    double lowest = standard == "a" ? 6 : 1;
    NetDeviceContainer devices;
    for (uint32_t i = 0; i < all.size(); i++)
    {
        double db = i ? stationThresholdDb : thresholdDb;
        phy.SetPreambleDetectionModel("ns3::ThresholdPreambleDetectionModel",
                                      "Threshold", DoubleValue(db),
                                      "MinimumRssi", DoubleValue(-300));
        wifi.SetRemoteStationManager(
            OneCounterManager::GetTypeId().GetName(),
            "DataMode", StringValue(ModeName(i ? all[i].group->dataMbps : lowest)),
            "ControlMode", StringValue(ModeName(lowest)),
            "RtsCtsThreshold", UintegerValue(rts ? 0 : 65535));
        devices.Add(wifi.Install(phy, mac, nodes.Get(i)));
        DynamicCast<WifiNetDevice>(devices.Get(i))->GetPhy()->SetErrorRateModel(
            CreateObject<ThresholdErrorModel>(db));
    }
    PacketSocketHelper().Install(nodes);

    for (uint32_t i = 0; i < all.size(); i++)
    {
        auto dev = DynamicCast<WifiNetDevice>(devices.Get(i));
        Ptr<Txop> txop = dev->GetMac()->GetTxop();
        if (qos)
            txop = dev->GetMac()->GetQosTxop(AC_BE);
        if (trace)
        {
            auto p = dev->GetPhy();
            p->TraceConnectWithoutContext("PhyTxPsduBegin",
                                          MakeBoundCallback(&TraceTx, i, p->GetPhyBand()));
            txop->TraceConnectWithoutContext("BackoffTrace", MakeBoundCallback(&TraceBackoff, i));
        }

        Station* s = &all[i];
        PacketSocketAddress address;
        address.SetSingleDevice(dev->GetIfIndex());
        address.SetPhysicalAddress(devices.Get(0)->GetAddress());
        address.SetProtocol(0x88b5);
        s->socket = Socket::CreateSocket(nodes.Get(i), PacketSocketFactory::GetTypeId());
        s->socket->Bind(address);
        if (i == 0)
        {
            s->socket->SetRecvCallback(MakeCallback(&Drain));
            continue;
        }
        const Group& g = *s->group;
        txop->SetMinCw(g.window - 1);
        txop->SetMaxCw((g.window << g.stages) - 1);
        txop->SetAifsn(g.aifsn);
        s->socket->Connect(address);
        s->queue = txop->GetWifiMacQueue();
        dev->GetMac()->TraceConnectWithoutContext("AckedMpdu", MakeCallback(&Station::Acked, s));
        dev->GetMac()->TraceConnectWithoutContext("DroppedMpdu", MakeCallback(&Station::Dropped, s));
        auto manager = dev->GetRemoteStationManager();
        manager->TraceConnectWithoutContext("MacTxRtsFailed", MakeCallback(&Station::RtsFailed, s));
        manager->TraceConnectWithoutContext("MacTxDataFailed", MakeCallback(&Station::DataFailed, s));
        if (g.rate == 0)
        {
            for (int k = 0; k < 2; k++)
                Simulator::ScheduleWithContext(i, MicroSeconds(1), &Station::Offer, s);
        }
        else
        {
            s->gap = CreateObject<ExponentialRandomVariable>();
            s->gap->SetAttribute("Mean", DoubleValue(1 / g.rate));
            Simulator::ScheduleWithContext(i, Seconds(s->gap->GetValue()),
                                           &Station::PoissonArrival, s);
        }
    }

    Simulator::Stop(Seconds(warmup));
    Simulator::Run();
    for (auto& g : groups)
        g.total = Totals();
    deliveredBytes = 0;
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
    NS_ABORT_MSG_IF(thresholdCalls == 0, "the threshold model was never asked");

    printf("{\"deliveredMbps\":%.6f,\"cpuSeconds\":%.3f,\"groups\":{",
           deliveredBytes * 8.0 / seconds / 1e6, double(std::clock()) / CLOCKS_PER_SEC);
    for (auto& g : groups)
    {
        const Totals& t = g.total;
        printf("%s\"%s\":{\"throughputMbps\":%.6f,\"acked\":%lu,\"rtsFailed\":%lu,\"dataFailed\":%lu,"
               "\"retryDrops\":%lu,\"queueDrops\":%lu,\"delaySeconds\":%.6f}",
               &g == &groups.front() ? "" : ",", g.name.c_str(),
               t.acked * 8.0 * g.payload / seconds / 1e6, t.acked, t.rtsFailed, t.dataFailed,
               t.retryDrops, t.queueDrops, t.delay);
    }
    printf("}}\n");
    all.clear();
    Simulator::Destroy();
}

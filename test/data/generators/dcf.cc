// N non-QoS ad hoc stations sending to one receiver in ns-3.37; prints one JSON line.
// Every link has the same received power and no propagation delay.
#include "ns3/core-module.h"
#include "ns3/mobility-module.h"
#include "ns3/network-module.h"
#include "ns3/propagation-module.h"
#include "ns3/wifi-module.h"

#include <chrono>
#include <cstdio>
#include <ctime>
#include <deque>
#include <map>

using namespace ns3;

namespace
{
std::string standard = "b";
double dataMbps = 1, rate = 0, seconds = 100, warmup = 2, rssDbm = -50;
uint32_t stations = 10, payload = 1020, cwMin = 31, cwMax = 1023, retryLimit = 7;
uint32_t queueSize = 50, seed = 1;
bool rts = false, trace = false;

struct Totals
{
    uint64_t offered = 0, delivered = 0, acked = 0, failed = 0, retryDrops = 0, queueDrops = 0,
             expired = 0;
    double delay = 0;
} total;

struct Station
{
    Ptr<Socket> socket;
    Ptr<WifiMacQueue> queue;
    Ptr<ExponentialRandomVariable> gap;
    std::deque<Time> arrivals; // mirrors the MAC queue

    void Offer()
    {
        total.offered++;
        uint32_t before = queue->GetNPackets();
        socket->Send(Create<Packet>(payload));
        // ns-3.37 fires no trace when a full queue refuses a frame.
        if (queue->GetNPackets() > before)
            arrivals.push_back(Simulator::Now());
        else
            total.queueDrops++;
    }

    void PoissonArrival()
    {
        Offer();
        Simulator::Schedule(Seconds(gap->GetValue()), &Station::PoissonArrival, this);
    }

    // A saturated station holds two frames and replaces each one that leaves,
    // so its queue is never empty and the source costs one event per frame.
    void HeadLeft()
    {
        arrivals.pop_front();
        if (rate == 0)
            Simulator::ScheduleNow(&Station::Offer, this);
    }

    void Acked(Ptr<const WifiMpdu>)
    {
        total.acked++;
        total.delay += (Simulator::Now() - arrivals.front()).GetSeconds();
        HeadLeft();
    }

    void Dropped(WifiMacDropReason why, Ptr<const WifiMpdu>)
    {
        if (why == WIFI_MAC_DROP_FAILED_ENQUEUE)
            return;
        (why == WIFI_MAC_DROP_REACHED_RETRY_LIMIT ? total.retryDrops : total.expired)++;
        HeadLeft();
    }
};

void Failed(Mac48Address) { total.failed++; }

void Drain(Ptr<Socket> socket)
{
    while (socket->Recv())
        total.delivered++;
}

double NowUs() { return Simulator::Now().GetNanoSeconds() / 1e3; }

void TraceTx(uint32_t node, WifiPhyBand band, WifiConstPsduMap psdus, WifiTxVector v, double)
{
    auto psdu = psdus.begin()->second;
    fprintf(stderr, "%.3f %u TX %s %u %s %.3f nav=%ld\n", NowUs(), node,
            psdu->GetHeader(0).GetTypeString(), psdu->GetSize(),
            v.GetMode().GetUniqueName().c_str(),
            WifiPhy::CalculateTxDuration(psdus, v, band).GetNanoSeconds() / 1e3,
            psdu->GetDuration().GetMicroSeconds());
}

void TraceTiming(uint32_t node, Ptr<WifiPhy> phy)
{
    fprintf(stderr, "%.3f %u PHY slot=%ld sifs=%ld eifsAck=%ld detection=%ld width=%u\n", NowUs(),
            node, phy->GetSlot().GetMicroSeconds(), phy->GetSifs().GetMicroSeconds(),
            phy->GetAckTxTime().GetMicroSeconds(),
            WifiPhy::GetPreambleDetectionDuration().GetMicroSeconds(), phy->GetChannelWidth());
}

void TraceBackoff(uint32_t node, uint32_t slots, uint8_t)
{
    fprintf(stderr, "%.3f %u BACKOFF %u\n", NowUs(), node, slots);
}

void TraceRxDrop(uint32_t node, Ptr<const Packet>, WifiPhyRxfailureReason why)
{
    std::cerr << std::fixed << NowUs() << " " << node << " RXDROP " << why << "\n";
}

void TraceRxError(uint32_t node, Ptr<const Packet>, double)
{
    fprintf(stderr, "%.3f %u RXERROR\n", NowUs(), node);
}

struct Phy
{
    WifiStandard standard;
    std::string modePrefix, modeSuffix;
    double lowestMbps; // the rate of an RTS
};

const std::map<std::string, Phy> phys = {
    {"a", {WIFI_STANDARD_80211a, "OfdmRate", "Mbps", 6}},
    {"b", {WIFI_STANDARD_80211b, "DsssRate", "Mbps", 1}},
    {"g", {WIFI_STANDARD_80211g, "ErpOfdmRate", "Mbps", 6}},
    {"p", {WIFI_STANDARD_80211p, "OfdmRate", "MbpsBW10MHz", 3}},
};

// 5.5 Mb/s in 802.11b is "DsssRate5_5Mbps".
std::string ModeName(double mbps)
{
    const Phy& phy = phys.at(standard);
    return phy.modePrefix + std::to_string(int(mbps)) + (mbps == int(mbps) ? "" : "_5") +
           phy.modeSuffix;
}
} // namespace

int main(int argc, char** argv)
{
    CommandLine cmd;
    cmd.AddValue("standard", "a (OFDM), b (DSSS, long preamble), g (ERP-OFDM, short slot) "
                             "or p (OFDM, 10 MHz)", standard);
    cmd.AddValue("dataMbps", "data rate", dataMbps);
    cmd.AddValue("stations", "number of senders", stations);
    cmd.AddValue("payload", "bytes above LLC/SNAP", payload);
    cmd.AddValue("cwMin", "first backoff is uniform on 0..cwMin", cwMin);
    cmd.AddValue("cwMax", "largest contention window", cwMax);
    cmd.AddValue("retryLimit", "MaxSsrc and MaxSlrc", retryLimit);
    cmd.AddValue("rts", "RTS/CTS before every data frame", rts);
    cmd.AddValue("rate", "Poisson frames/s per station; 0 is saturated", rate);
    cmd.AddValue("queue", "MAC queue in frames, the one in service included", queueSize);
    cmd.AddValue("seconds", "measured simulated time", seconds);
    cmd.AddValue("warmup", "simulated time before measuring", warmup);
    cmd.AddValue("rssDbm", "received power on every link", rssDbm);
    cmd.AddValue("seed", "ns-3 run number", seed);
    cmd.AddValue("trace", "write timings, frames, backoffs and PHY drops to stderr", trace);
    cmd.Parse(argc, argv);
    NS_ABORT_MSG_IF(!phys.count(standard), "standard must be a, b, g or p");
    NS_ABORT_MSG_IF(rate == 0 && queueSize < 3, "saturation needs a queue of 3 or more");

    RngSeedManager::SetRun(seed);
    Config::SetDefault("ns3::WifiMacQueue::MaxDelay", TimeValue(Seconds(2 * (warmup + seconds))));
    Config::SetDefault("ns3::WifiMacQueue::MaxSize",
                       QueueSizeValue(QueueSize(QueueSizeUnit::PACKETS, queueSize)));

    NodeContainer nodes(stations + 1); // node 0 receives
    MobilityHelper().Install(nodes);   // all at the origin

    auto loss = CreateObject<FixedRssLossModel>();
    loss->SetRss(rssDbm);
    auto channel = CreateObject<YansWifiChannel>();
    channel->SetPropagationLossModel(loss);
    channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
    YansWifiPhyHelper phy;
    phy.SetChannel(channel);
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac", "QosSupported", BooleanValue(false));
    WifiHelper wifi;
    wifi.SetStandard(phys.at(standard).standard);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode", StringValue(ModeName(dataMbps)),
                                 "ControlMode", StringValue(ModeName(phys.at(standard).lowestMbps)),
                                 "RtsCtsThreshold", UintegerValue(rts ? 0 : 65535),
                                 "MaxSsrc", UintegerValue(retryLimit),
                                 "MaxSlrc", UintegerValue(retryLimit));
    NetDeviceContainer devices = wifi.Install(phy, mac, nodes);
    PacketSocketHelper().Install(nodes);

    std::vector<Station> all(stations + 1);
    for (uint32_t i = 0; i <= stations; i++)
    {
        auto dev = DynamicCast<WifiNetDevice>(devices.Get(i));
        auto txop = dev->GetMac()->GetTxop();
        txop->SetMinCw(cwMin);
        txop->SetMaxCw(cwMax);
        // Only an access point turns the short slot on, so ad hoc 802.11g would keep 20 us.
        if (standard == "g")
            dev->GetPhy()->SetSlot(MicroSeconds(9));
        if (trace)
        {
            auto p = dev->GetPhy();
            TraceTiming(i, p);
            p->TraceConnectWithoutContext("PhyTxPsduBegin",
                                          MakeBoundCallback(&TraceTx, i, p->GetPhyBand()));
            p->TraceConnectWithoutContext("PhyRxDrop", MakeBoundCallback(&TraceRxDrop, i));
            p->GetState()->TraceConnectWithoutContext("RxError",
                                                      MakeBoundCallback(&TraceRxError, i));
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
        s->socket->Connect(address);
        s->queue = txop->GetWifiMacQueue();
        dev->GetMac()->TraceConnectWithoutContext("AckedMpdu", MakeCallback(&Station::Acked, s));
        dev->GetMac()->TraceConnectWithoutContext("DroppedMpdu", MakeCallback(&Station::Dropped, s));
        for (auto name : {"MacTxDataFailed", "MacTxRtsFailed"})
            dev->GetRemoteStationManager()->TraceConnectWithoutContext(name, MakeCallback(&Failed));
        if (rate == 0)
        {
            for (int k = 0; k < 2; k++)
                Simulator::ScheduleWithContext(i, MicroSeconds(1), &Station::Offer, s);
        }
        else
        {
            s->gap = CreateObject<ExponentialRandomVariable>();
            s->gap->SetAttribute("Mean", DoubleValue(1 / rate));
            Simulator::ScheduleWithContext(i, Seconds(s->gap->GetValue()),
                                           &Station::PoissonArrival, s);
        }
    }

    Simulator::Stop(Seconds(warmup));
    Simulator::Run();
    total = Totals();
    auto wall0 = std::chrono::steady_clock::now();
    auto cpu0 = std::clock();
    uint64_t events0 = Simulator::GetEventCount();
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
    double cpu = double(std::clock() - cpu0) / CLOCKS_PER_SEC;
    double wall = std::chrono::duration<double>(std::chrono::steady_clock::now() - wall0).count();

    uint64_t attempts = total.acked + total.failed;
    double mbps = total.delivered * 8.0 * payload / seconds / 1e6;
    printf("{\"offered\":%lu,\"delivered\":%lu,\"acked\":%lu,\"attempts\":%lu,\"retryDrops\":%lu,"
           "\"queueDrops\":%lu,\"expired\":%lu,\"throughputMbps\":%.6f,\"normalised\":%.6f,"
           "\"failureProbability\":%.6f,\"meanDelayMs\":%.4f,\"events\":%lu,"
           "\"cpuSeconds\":%.3f,\"wallSeconds\":%.3f}\n",
           total.offered, total.delivered, total.acked, attempts, total.retryDrops,
           total.queueDrops, total.expired, mbps, mbps / dataMbps,
           attempts ? double(total.failed) / attempts : 0.0,
           total.acked ? 1e3 * total.delay / total.acked : 0.0,
           Simulator::GetEventCount() - events0, cpu, wall);
    all.clear();
    Simulator::Destroy();
}

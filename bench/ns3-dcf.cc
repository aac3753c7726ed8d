// Saturated 802.11b stations at 1 Mb/s around one receiver, with equal powers and no capture.
// Usage: ns3-dcf STATIONS SECONDS. Prints the attempts, the processor time they took, and the throughput.
#include "ns3/core-module.h"
#include "ns3/mobility-module.h"
#include "ns3/network-module.h"
#include "ns3/propagation-module.h"
#include "ns3/wifi-module.h"

#include <ctime>
#include <iostream>

using namespace ns3;

constexpr uint32_t PAYLOAD_BYTES = 1020;
constexpr double WARM_UP_SECONDS = 2;

static uint64_t successes = 0;
static uint64_t failures = 0;

static void Enqueue(Ptr<NetDevice> sender, Address receiver)
{
    sender->Send(Create<Packet>(PAYLOAD_BYTES), receiver, 0x88b5);
}

// Each frame that leaves is replaced by one, which is the cheapest way to keep a queue from running dry.
static void OnAck(Ptr<NetDevice> sender, Address receiver, Ptr<const WifiMpdu>)
{
    successes++;
    Simulator::ScheduleNow(&Enqueue, sender, receiver);
}

static void OnDrop(Ptr<NetDevice> sender, Address receiver, WifiMacDropReason, Ptr<const WifiMpdu>)
{
    Simulator::ScheduleNow(&Enqueue, sender, receiver);
}

static void OnFailure(Mac48Address)
{
    failures++;
}

static NetDeviceContainer BuildCell(uint32_t nodeCount)
{
    NodeContainer nodes(nodeCount);
    MobilityHelper().Install(nodes);
    YansWifiChannelHelper medium;
    medium.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
    medium.AddPropagationLoss("ns3::FixedRssLossModel", "Rss", DoubleValue(-50));
    YansWifiPhyHelper radio;
    radio.SetChannel(medium.Create());
    WifiMacHelper access;
    access.SetType("ns3::AdhocWifiMac");
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211b);
    StringValue rate("DsssRate1Mbps");
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager", "DataMode", rate, "ControlMode", rate);
    return wifi.Install(radio, access, nodes);
}

int main(int, char** argv)
{
    const uint32_t stations = std::stoul(argv[1]);
    const double seconds = std::stod(argv[2]);
    Config::SetDefault("ns3::WifiMacQueue::MaxDelay", TimeValue(Hours(1)));
    NetDeviceContainer devices = BuildCell(stations + 1);
    const Address receiver = devices.Get(stations)->GetAddress();
    for (uint32_t i = 0; i < stations; i++)
    {
        Ptr<NetDevice> sender = devices.Get(i);
        Ptr<WifiNetDevice> wifi = DynamicCast<WifiNetDevice>(sender);
        wifi->GetMac()->TraceConnectWithoutContext("AckedMpdu", MakeBoundCallback(&OnAck, sender, receiver));
        wifi->GetMac()->TraceConnectWithoutContext("DroppedMpdu", MakeBoundCallback(&OnDrop, sender, receiver));
        wifi->GetRemoteStationManager()->TraceConnectWithoutContext("MacTxDataFailed", MakeCallback(&OnFailure));
        for (int frame = 1; frame <= 2; frame++)
        {
            Simulator::Schedule(MicroSeconds(frame), &Enqueue, sender, receiver);
        }
    }

    Simulator::Stop(Seconds(WARM_UP_SECONDS));
    Simulator::Run();
    successes = failures = 0;
    const std::clock_t start = std::clock();
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
    std::cout << "{\"attempts\": " << successes + failures
              << ", \"seconds\": " << double(std::clock() - start) / CLOCKS_PER_SEC
              << ", \"throughput\": " << successes * 8e-6 * PAYLOAD_BYTES / seconds << "}\n";
    Simulator::Destroy();
}

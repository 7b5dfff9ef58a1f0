"""The headers that people and data vendors give their columns, in lower case and without accents or spaces.

A header only suggests a role: `flights.columns` holds each suggestion against the column's values.
"""

from __future__ import annotations

# For each source, each role's whole headers. An earlier source, and an earlier header, wins.
KNOWN_HEADERS: dict[str, dict[str, str]] = {
    "English, and BTS": {
        "from": "from origin originairport origincode originiata originstation orig org fromairport "
        "fromstation fromnode fromvertex fromiata departureairport depairport departurestation depstation "
        "depstn depapt depiata departureiata departurecity adep source sourceairport src startairport",
        "to": "to dest destination destinationairport destairport destinationcode destcode destinationiata "
        "destiata destinationstation dst des toairport tostation tonode tovertex toiata arrivalairport "
        "arrairport arrivalstation arrstation arrstn arrapt arriata arrivaliata arrivalcity ades target tgt "
        "endairport",
        "departure": "crsdeptime scheduleddeparture scheduleddeparturetime scheddeptime scheddep std "
        "departuredatetime departuretime deptime departtime departure departs depart dep leaves etd offblock "
        "starttime",
        "arrival": "crsarrtime scheduledarrival scheduledarrivaltime schedarrtime schedarr sta "
        "arrivaldatetime arrivaltime arrtime arrival arrives arrive arr lands eta onblock endtime",
        "date": "fldate flightdate date departuredate depdate fltdate operatingdate dateofflight ds",
        "arrival_date": "arrivaldate arrdate",
        "arrival_day": "arrivalday arrday dayoffset arrivaldayoffset daychange dayslater nextday",
        "duration": "crselapsedtime scheduledtime scheduledelapsedtime duration blocktime block blockminutes "
        "flightduration flighttime durationminutes minutes elapsedtime",
        "departure_offset": "departureoffset depoffset",
        "arrival_offset": "arrivaloffset arroffset",
        "id": "id legid arcid edgeid lineid flightid",
        "flight": "opcarrierflnum flightnumberreportingairline flightnumberoperatingairline flightnumber "
        "flightnum flightno flight flnum flnumber fltno fltnum flt mktcarrierflnum "
        "flightnumbermarketingairline",
        "tail": "tailnum tailnumber tail tailno registration reg aircraftregistration acreg aircraftid",
        "carrier": "opuniquecarrier reportingairline operatingairline uniquecarrier opcarrier "
        "iatacodereportingairline iatacodeoperatingairline carrier carriercode airlinecode airline operator "
        "mktuniquecarrier marketingairlinenetwork mktcarrier",
        "aircraft_type": "aircrafttype actype equipment subfleet fleettype fleet",
        "days": "daysofoperation operatingdays opdays days daysofweek weekdays frequency freq dow dayofweek "
        "weekday",
        "valid_from": "validfrom effectivefrom effectivedate effective startdate fromdate datefrom "
        "periodfrom periodstart firstdate",
        "valid_to": "validto validuntil effectiveto discontinuedate discontinue discontinued enddate todate "
        "dateto periodto periodend lastdate until",
        "year": "year",
        "month": "month",
        "day": "dayofmonth day",
        "cancelled": "cancelled canceled",
        "ferry": "ferry isferry",
        "pinned": "pinned",
        "type": "type arctype edgetype kind",
        "count": "count multiplicity copies arcs lines",
    },
    "OAG": {
        "from": "depairportcode boardpoint", "to": "arrairportcode offpoint",
        "departure": "localdeptime deptim", "arrival": "localarrtime arrtim", "arrival_day": "localarrday",
        "date": "timeseries", "days": "localdaysofop", "valid_from": "efffrom", "valid_to": "effto",
        "carrier": "carrier1", "flight": "flightno1",
        "aircraft_type": "specificaircraftcode inpacft specificacft generalaircraftcode genacft",
        "stops": "noofstops stops", "duplicate": "dupmarker",
    },
    "Cirium": {
        "valid_from": "effdate", "valid_to": "discdate", "carrier": "opal mktal", "aircraft_type": "equip",
    },
    "OpenSky": {
        "from": "estdepartureairport", "to": "estarrivalairport",
        "departure": "firstseen", "arrival": "lastseen",
        "flight": "callsign", "tail": "icao24", "aircraft_type": "typecode",
    },
    "Eurocontrol": {
        "departure": "filedoffblocktime", "arrival": "filedarrivaltime",
        "id": "ectrlid", "tail": "acregistration", "carrier": "acoperator",
    },
    "ANAC": {
        "from": "icaoaerodromoorigem siglaicaoaeroportoorigem codorigem",
        "to": "icaoaerodromodestino siglaicaoaeroportodestino coddestino",
        "departure": "partidaprevista", "arrival": "chegadaprevista",
        "carrier": "icaoempresaaerea siglaicaoempresaaerea codempresa", "flight": "numerovoo novoo nvoo",
        "aircraft_type": "modeloequipamento", "valid_from": "iniciooperacao", "valid_to": "fimoperacao",
    },
    "Spanish": {
        "from": "origen", "to": "destino", "departure": "salida", "arrival": "llegada", "date": "fecha",
        "duration": "duracion", "flight": "vuelo", "tail": "matricula", "aircraft_type": "equipo flota",
        "carrier": "aerolinea compania", "days": "diasdeoperacion dias frecuencia",
        "year": "ano", "month": "mes", "day": "dia",
    },
    "Portuguese": {
        "from": "origem", "departure": "partida saida", "arrival": "chegada", "date": "data",
        "duration": "duracao", "flight": "voo", "tail": "prefixo", "aircraft_type": "equipamento frota",
        "carrier": "empresa companhia", "days": "diasdeoperacao frequencia",
    },
    "French": {
        "from": "origine provenance", "arrival": "arrivee", "duration": "duree", "flight": "vol",
        "tail": "immatriculation", "aircraft_type": "appareil", "carrier": "compagnie",
        "days": "jours frequence", "year": "annee", "month": "mois", "day": "jour",
    },
    "German": {
        "from": "von", "to": "nach", "departure": "abflug", "arrival": "ankunft", "date": "datum",
        "duration": "dauer", "flight": "flugnummer flugnr flug", "tail": "kennzeichen",
        "aircraft_type": "flugzeugtyp muster", "carrier": "fluggesellschaft",
        "days": "verkehrstage flugtage tage", "year": "jahr", "month": "monat", "day": "tag",
    },
    "Chinese": {
        "from": "起飞机场 出发机场", "to": "降落机场 到达机场",
        "departure": "起飞时间 出发时间", "arrival": "降落时间 到达时间",
        "date": "日期", "flight": "航班号", "tail": "飞机id", "aircraft_type": "机型", "days": "班期",
    },
}  # fmt: skip

# Headers that have this role only where no other column has it, and no other role has taken them.
FALLBACK_HEADERS = {
    "from": "dep departure depart start de",
    "to": "arr arrival arrive end head a para vers",
    "departure": "start out",
    "arrival": "end in",
    "id": "leg arc line edge",
}

# Headers whose source defines how they are to be read.
BTS_HEADERS = {"crsdeptime", "crselapsedtime", "scheddeptime", "scheduledtime", "fldate"}
AS_FLOWN_IN_BTS = {"elapsedtime", "arrtime", "arrivaltime"}
LOCAL_HEADERS = {"deptim", "arrtim"}
UTC_HEADERS = {"firstseen", "lastseen", "filedoffblocktime", "filedarrivaltime"}
DAY_FIRST_HEADERS = {"filedoffblocktime"}

# What the single words of any other header mean. A word may have several meanings.
WORDS = {
    "departure": "dep dept depart departs departure departures departing dpt dptr origin orig org leave "
    "leaves leaving takeoff std etd atd sobt eobt aobt adep origen salida sale despegue origem partida saida "
    "decolagem origine provenance decollage abflug partenza vertrek",
    "arrival": "arr arrv arrive arrives arrival arrivals arriving dest destination lands landing sta eta ata "
    "sibt aibt ades destino llegada llega aterrizaje chegada pouso arrivee atterrissage ankunft ziel landung "
    "arrivo destinazione aankomst bestemming",
    "start": "from start starts begin begins first off out eff effective desde inicio de du debut von ab "
    "beginn",
    "end": "to end ends last on in until till thru through disc discontinue expiry hasta fin fim ate para au "
    "vers bis nach an ende",
    "time": "time times tim hour hhmm hora horario heure horaire zeit uhrzeit ora orario tijd blocks block",
    "date": "date dates fecha datum",
    "day": "day days weekday weekdays dow doop dia dias jour jours tage wochentag wochentage verkehrstage "
    "giorno giorni dagen operates operating runs pattern",
    "month": "month dom mes mois monat",
    "period": "period valid validity season week effective periodo vigencia temporada semana validade "
    "periode validite saison semaine gultig gueltig zeitraum woche year",
    "count": "frequency freq frecuencia frequencia frequence frequenz per weekly semanal semanales count",
    "duration": "duration elapsed elptim blocktime flying duracion duracao duree dauer flugzeit blockzeit",
    "hours": "hours hour hrs hr h horas heures stunden",
    "scheduled": "scheduled sched sch schd skd planned plan filed crs published std sta sobt sibt programada "
    "programado prevista previsto prevue prevu programmee theorique geplant geplante planmassig soll",
    "actual": "actual act real estimated est expected revised wheels runway atd ata aobt aibt estimada "
    "reelle reel estimee ist tatsachlich",
    "utc": "utc gmt zulu z",
    "local": "local lt loc lcl locale lokal ortszeit",
    "zone": "offset tz timezone zone variation var huso fuso fuseau zeitzone",
    "city": "city ciudad cidade ville stadt",
    "flight": "flight flt vuelo voo vol flug volo",
    "number": "number no nr num numero nummer n",
    "carrier": "carrier airline aerolinea empresa compagnie",
    "aircraft": "aircraft ac acft plane avion aeronave flugzeug",
    "type": "type model tipo modelo modele typ",
    "except": "except excluding excl not non closed excepto exceto sauf ausser",
    "return": "return ret back inbound regreso vuelta retorno volta retour ruck ruckflug",
    "via": "via stopover escala escale zwischenstopp",
    # Small numbers under these words label something other than a day.
    "label": "id route line leg segment sector pairing trip duty group order version runway rating score "
    "level category code slot stop stops ruta linea rota linha ligne linie umlauf",
    # Columns about these things have no bearing on which legs are flown when.
    "aside": "seats seat pax passengers capacity demand load distance dist km miles nm fare price cost "
    "revenue profit weight fuel cargo gate terminal stand delay taxi turn turnaround ground crew boarding "
    "check checkin blk country state region lat lon latitude longitude status class priority rank seq "
    "sequence updated created modified booked booking snapshot wave bank rotation asientos plazas distancia "
    "precio puerta retraso pais assentos preco portao atraso sieges prix porte retard pays sitze entfernung "
    "preis verspatung",
}

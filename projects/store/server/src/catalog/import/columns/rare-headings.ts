import type { ColumnUse } from '#store/contracts/catalog';

// These lists are model-made, and no native speaker has checked them. After English, each runs
// through German, French, Spanish, Italian, Portuguese, Dutch, the Nordic languages, Polish, Czech,
// Hungarian, Romanian, Greek, Turkish and Russian. Case, accents and punctuation do not count.

type Headings = Partial<Record<ColumnUse, string>>;

/**
 * Rarer headings, and those of other languages. They count only where a file has none of the usual
 * ones for the field, and two of them for one field are both left out.
 */
export const RARE_HEADINGS: Headings = {
  sku: `internal reference, default code, custom sku, article code, art no, stock number,
    artikelnummer, artikelnr, art nr, produktnummer, interne referenz, code article, code produit,
    référence article, référence produit, référence interne, ugs, referencia, código, código artículo,
    código de artículo, código de producto, codice, codice articolo, codice prodotto, cod art, cod articolo,
    código do produto, código do artigo, artikelcode, productcode, productnummer, varenummer, varenr,
    tuotenumero, tuotekoodi, kod, kod produktu, kod towaru, kód zboží, cikkszám, cod produs, κωδικός,
    stok kodu, ürün kodu, артикул, код`,
  name: `item title, bezeichnung, artikelname, artikelbezeichnung, produktname, produktbezeichnung, nom,
    désignation, libellé, nom du produit, nombre, nombre del producto, nome, nome prodotto,
    denominazione, descrizione articolo, descrizione prodotto, nom produit, nombre producto, artikelomschrijving, nome do produto, designação, naam, productnaam, artikelnaam, namn, produktnamn,
    benämning, navn, varenavn, produktnavn, nimi, tuotenimi, tuotteen nimi, nazwa, nazwa produktu,
    nazwa towaru, název, název zboží, megnevezés, név, terméknév, denumire, denumire produs, όνομα,
    ονομασία, ürün adı, наименование, название, имя`,
  price: `shelf price, new price, default price, lst price, preis, verkaufspreis, vk, vk preis, endpreis,
    prix, prix public,
    prix de vente, prix vente, precio, precio de venta, precio venta, pvp, prezzo, prezzo di vendita,
    prezzo vendita, prezzo al pubblico, preço, preço de venda, prijs, verkoopprijs, pris, försäljningspris, salgspris,
    utsalgspris, hinta, myyntihinta, cena, cena sprzedaży, cena detaliczna, prodejní cena, ár,
    eladási ár, preț, preț de vânzare, τιμή, τιμή πώλησης, fiyat, satış fiyatı, цена, базовая цена`,
  barcode: `variant barcodes, gtin upc ean or isbn, isbn, gtin 13, upc a, ean 8, strichcode, ean nummer,
    ean nr, code barres, code barre, code à barres, code ean, código de barras, código ean,
    codice a barre, codice ean, streepjescode, streckkod, stregkode, strekkode, viivakoodi,
    kod kreskowy, kod ean, čárový kód, vonalkód, cod de bare, barkod, штрихкод`,
  category: `categories, categ id, product category complete name, kategorie, warengruppe, catégorie,
    categoría, kategoria, kategori, varugrupp, varegruppe, tuoteryhmä, κατηγορία, категория, категории`,
  cost: `standard price, cost of goods, default unit cost, trade price, einkaufspreis, ek, ek preis,
    prix d'achat, prix achat, coût, coste, costo, precio de compra, precio de coste, precio de costo,
    prezzo di acquisto, prezzo d'acquisto, custo, preço de custo, preço de compra, inkoopprijs,
    kostprijs, inköpspris, indkøbspris, innkjøpspris, kostpris, ostohinta, cena zakupu, nákupní cena,
    beszerzési ár, preț de achiziție, κόστος, alış fiyatı, себестоимость, закупочная цена`,
  stock: `inventory quantity, inventory qty, variant inventory qty, qty available, quantity in stock,
    stock count, counted, counted quantity, bestand, lagerbestand, quantité en stock, qté en stock, stock actuel, stock actual, aktueller bestand, aantal op voorraad, en inventario,
    existencias, giacenza, estoque, voorraad, lagersaldo, lagerbeholdning, beholdning, varastosaldo,
    stan, stan magazynowy, skladem, készlet, stoc, απόθεμα, stok, остаток`,
  weighed: 'sold by weight, gewichtsartikel, vendu au poids, vendido por peso, venduto a peso',
  soldBy: `verkaufseinheit, preiseinheit, unité de vente, unidad de venta, unità di vendita, unidade de venda,
    verkoopeenheid`,
  taxRate: `vat rate, mwst satz, ust satz, steuersatz, steuerklasse, mehrwertsteuersatz, umsatzsteuersatz,
    taux de tva, taux tva,
    tipo de iva, tipo iva, aliquota iva, taxa de iva, taxa iva, btw tarief, btw percentage, momssats,
    mva sats, alv kanta, mwst code, steuerschlüssel, code tva, codice iva, btw code, stawka vat, sazba dph, áfa kulcs, cota tva, kdv oranı, ставка ндс`,
  reorderLevel: `low stock, low stock amount, mindestbestand, meldebestand, stock minimum, seuil d'alerte,
    existencias bajas, stock mínimo, scorta minima, estoque mínimo, minimumvoorraad, stan minimalny`,
};

/** Words that can also mean something else. They give way to any other heading. */
export const VAGUE_HEADINGS: Headings = {
  sku: 'symbol, indeks, cod',
  name: `artikel, produkt, beschreibung, produit, producto, artículo, descripción, prodotto, articolo,
    descrizione, produto, artigo, descrição, omschrijving, vara, vare, tuote, towar, termék, produs,
    περιγραφή, товар`,
  price: `einzelpreis, stückpreis, vkp, pv, pu, ladenpreis, prix unitaire, precio unitario, prezzo unitario, prezzo di listino,
    preço unitário, stukprijs`,
  category: 'artikelgruppe, famille, rayon, familia, reparto, productgroep, artikelgroep',
  stock: `menge, anzahl, lager, saldo, disponibilità,
    quantité, qté, cantidad, quantità, qtà, qtd, quantidade, aantal, antal, antall, määrä,
    ilość, množství, mennyiség, cantitate, ποσότητα, miktar, количество`,
  unit: `unit, units, uom, unit of measure, unit of sale, sales unit, selling unit, price unit, price per,
    priced per, priced by, sold per, per`,
  soldBy: `einheit, mengeneinheit, me, unité, unité de mesure, unidad, unidad de medida, unità,
    unità di misura, um, unidade, unidade de medida, eenheid, enhet, enhed, yksikkö, jednostka,
    jednostka miary, jm, jednotka, měrná jednotka, mj, egység, mennyiségi egység, unitate,
    unitate de măsură, μονάδα, μονάδα μέτρησης, birim, единица, единица измерения, ед изм`,
  taxRate: `vat, mwst, ust, mehrwertsteuer, umsatzsteuer, steuer, tva, iva, aliquota, btw, moms, mva, alv,
    dph, áfa, φπα, kdv, ндс`,
};

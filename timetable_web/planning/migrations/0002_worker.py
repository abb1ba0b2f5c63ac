from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("planning", "0001_initial")]

    operations = [
        migrations.CreateModel(
            name="Worker",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("process", models.UUIDField()),
                ("host", models.CharField()),
                ("queue", models.CharField()),
                ("slots", models.PositiveSmallIntegerField()),
                ("heartbeat", models.DateTimeField()),
            ],
        ),
    ]
